#include "ui/panels/trace_plot.hpp"

#include <algorithm>
#include <cmath>

namespace vkit::ui {
namespace {

Duration time_across(float width, const TimeWindow& window, const Box& area) {
    return std::max(window.at(width / area.width) - window.begin(), 1ns);
}

void plot_characters(const Trace& trace, int baud, const TimeWindow& window, const Box& area) {
    constexpr int bits = 10;
    const float least = measure("00", Font::small_mono).x + px(2);
    if (Duration{1s} * bits / baud < time_across(least, window, area)) {
        return;
    }
    for (const Character& character : characters(trace, baud, window.begin(), window.end)) {
        const float left = x_of(character.from, window, area);
        const Box box{left, area.y, x_of(character.to, window, area) - left - 1, area.height};
        fill(box, ink::faded(signal_colour(trace.group), 0.2F), px(3));
        write(box.inset(-px(4), 0), hex_number(character.value, 2),
              {Font::small_mono, ink::text, Align::centre});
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

float x_of(Time time, const TimeWindow& window, const Box& area) {
    const double share = std::clamp(window.share_of(time), -1.0, 2.0);
    return std::floor(area.x + static_cast<float>(share) * area.width);
}

void plot_trace(const Trace& trace, int baud, Time now, const TimeWindow& window, Box area) {
    if (trace.group == SignalGroup::uart) {
        plot_characters(trace, baud, window, area.take_bottom(px(16)));
    }
    area = area.inset(0, std::floor(area.height / 7));
    const ImU32 colour = signal_colour(trace.group);
    const float stroke = px(1);
    const Time end = std::min(
        {window.end, trace.until, std::max(now, trace.flips.empty() ? now : trace.flips.back())});
    bool first = true;
    for (const Stretch& stretch :
         stretches(trace, window.begin(), end, time_across(2, window, area))) {
        const float left = x_of(stretch.from, window, area);
        const Box box{left, area.y, std::max(x_of(stretch.to, window, area) - left, stroke),
                      area.height};
        if (stretch.kind == Stretch::Kind::busy) {
            fill(box, ink::faded(colour, 0.7F));
        } else if (stretch.kind == Stretch::Kind::high) {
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

void plot_ruler(const TimeWindow& window, Time zero, const Box& ruler, const Box& plot) {
    const Duration step = ruler_step(time_across(px(84), window, ruler));
    for (Duration offset = (window.begin() - zero) / step * step; zero + offset <= window.end;
         offset += step) {
        const float x = x_of(zero + offset, window, ruler);
        const std::string text = offset == 0ns ? "0" : format_duration(offset);
        const float half = measure(text, Font::small_mono).x / 2 + 1;
        if (x >= ruler.x) {
            rule_down(x, plot.y, plot.height, ink::faded(ink::hovered, 0.6F));
        }
        if (x - half >= ruler.x && x + half <= ruler.right()) {
            write({x - half, ruler.y, 2 * half, ruler.height}, text,
                  {Font::small_mono, ink::faint});
        }
    }
}

}  // namespace vkit::ui
