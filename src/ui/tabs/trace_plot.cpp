#include "ui/tabs/trace_plot.hpp"

#include <algorithm>
#include <cmath>

#include "devices/uart.hpp"

namespace vkit::ui {
namespace {

Duration time_across(float width, const TimeSpan& span, const Box& area) {
    return std::max(span.at(width / area.width) - span.begin(), 1ns);
}

void plot_characters(const Trace& trace, int baud, const TimeSpan& span, const Box& area) {
    const float least = measure("00", Face::small_mono).x + px(2);
    if (UartLine::byte_time(baud) < time_across(least, span, area)) {
        return;
    }
    for (const Character& character : characters(trace, baud, span.begin(), span.end)) {
        const float left = x_of(character.from, span, area);
        const Box box{left, area.y, x_of(character.to, span, area) - left - 1, area.height};
        fill(box, ink::faded(signal_colour(trace.group), 0.2F), px(3));
        write(box.inset(-px(4), 0), hex_number(character.value, 2),
              {Face::small_mono, ink::text, Align::centre});
    }
}

}  // namespace

ImU32 signal_colour(SignalGroup group) {
    switch (group) {
    case SignalGroup::uart:
        return ink::accent;
    case SignalGroup::flash:
        return ink::violet;
    case SignalGroup::spi:
    case SignalGroup::lcd:
        return ink::green;
    case SignalGroup::leds:
        return ink::amber;
    case SignalGroup::contacts:
        break;
    }
    return ink::red;
}

float x_of(Time time, const TimeSpan& span, const Box& area) {
    const double share = std::clamp(span.share_of(time), -1.0, 2.0);
    return std::floor(area.x + static_cast<float>(share) * area.width);
}

void plot_trace(const Trace& trace, int baud, Time now, const TimeSpan& span, Box area) {
    if (trace.group == SignalGroup::uart) {
        plot_characters(trace, baud, span, area.take_bottom(px(16)));
    }
    area = area.inset(0, std::floor(area.height / 7));
    const ImU32 colour = signal_colour(trace.group);
    const float stroke = px(1);
    const Time end = std::min(
        {span.end, trace.until, std::max(now, trace.flips.empty() ? now : trace.flips.back())});
    bool first = true;
    for (const Segment& segment : segments(trace, span.begin(), end, time_across(2, span, area))) {
        const float left = x_of(segment.from, span, area);
        const Box box{left, area.y, std::max(x_of(segment.to, span, area) - left, stroke),
                      area.height};
        if (segment.kind == Segment::Kind::busy) {
            fill(box, ink::faded(colour, 0.7F));
        } else if (segment.kind == Segment::Kind::high) {
            fill(box, ink::faded(colour, 0.1F));
            fill({box.x, box.y, box.width, stroke}, colour);
        } else {
            fill({box.x, box.bottom() - stroke, box.width, stroke}, colour);
        }
        if (!first) {
            fill({box.x, box.y, stroke, box.height}, colour);
        }
        first = false;
    }
}

void plot_ruler(const TimeSpan& span, Time zero, const Box& ruler, const Box& plot) {
    const Duration step = ruler_step(time_across(px(84), span, ruler));
    for (Duration offset = (span.begin() - zero) / step * step; zero + offset <= span.end;
         offset += step) {
        const float x = x_of(zero + offset, span, ruler);
        const std::string text = offset == 0ns ? "0" : format_duration(offset);
        const float half = measure(text, Face::small_mono).x / 2 + 1;
        if (x >= ruler.x) {
            rule_down(x, plot.y, plot.height, ink::faded(ink::hovered, 0.6F));
        }
        if (x - half >= ruler.x && x + half <= ruler.right()) {
            write({x - half, ruler.y, 2 * half, ruler.height}, text,
                  {Face::small_mono, ink::faint});
        }
    }
}

}  // namespace vkit::ui
