#include "controllers/s02/refreshed_displays.hpp"

#include <algorithm>

namespace vkit::s02 {
namespace {

enum LatchWire : int { led_sdi = wire::first_display + RowRefresh::signal_count, led_clk, led_le };

constexpr Duration latch_clock = 500ns;  // assumed
constexpr int latch_bits = 8;

/// A line is on if either of its two bits is. The code's low bits count for nothing (ruling K16).
constexpr bool line_is_on(Byte code, int line) {
    return (code >> (6 - 2 * line) & 3) != 0;
}

}  // namespace

Duration RefreshedDisplays::write_time(DisplayWrite::Kind kind) {
    const bool leds = kind == DisplayWrite::Kind::backlight || kind == DisplayWrite::Kind::blank;
    return leds ? latch_clock * (latch_bits + 1) : 0ns;
}

Colour RefreshedDisplays::colour_of(Byte code, const SwitchType& part) {
    return part.backlight(line_is_on(code, 0), line_is_on(code, 1), line_is_on(code, 2));
}

void RefreshedDisplays::write(const DisplayWrite& write, ByteSpan image, const Outputs& out) {
    switch (write.kind) {
    case DisplayWrite::Kind::blank:
        refresh_.stop();
        images_ = {};
        contrast_ = 0;
        set_leds(write.index, 0, out);
        break;
    case DisplayWrite::Kind::start:
        refresh_.start(out.now, drive_.row_period * Lcd36x24::rows, switch_count);
        break;
    case DisplayWrite::Kind::image:
        std::ranges::copy(image, images_[write.index].begin());
        refresh_.touch(out.now);
        break;
    case DisplayWrite::Kind::backlight:
        set_leds(write.index, write.value, out);
        break;
    case DisplayWrite::Kind::level:
        contrast_ = write.value;
        break;
    }
}

void RefreshedDisplays::catch_up(Time horizon, const Outputs& out) {
    const auto pixels = [this](int index, int y) {
        return Bitmap::decode_row(model.resolution, images_[index], y);
    };
    refresh_.catch_up(horizon, pixels, out);
}

Screen RefreshedDisplays::screen(int index, const SwitchType& part) const {
    Screen screen = refresh_.module(index).screen();
    const Colour lines = led_lines(index);
    screen.backlight = part.backlight(lines.red > 0, lines.green > 0, lines.blue > 0);
    screen.level = contrast_;
    screen.contrast = Screen::nominal_contrast * static_cast<float>(contrast_) /
                      static_cast<float>(model.default_level);
    return screen;
}

void RefreshedDisplays::add_signals(std::vector<Signal>& signals) const {
    for (int index = 0; index < switch_count; ++index) {
        add_led_signals(signals, index, led_lines(index));
    }
    std::ranges::move(refresh_.signals(), std::back_inserter(signals));
    for (const char* name : {"led_sdi", "led_clk", "led_le"}) {
        signals.push_back({name, SignalGroup::leds, false});
    }
}

void RefreshedDisplays::set_leds(int index, Byte code, const Outputs& out) {
    for (int line = 0; line < signals_per_backlight; ++line) {
        const int mask = 1 << drive_.latch_outputs[index][line];
        led_bits_ = low_byte(line_is_on(code, line) ? led_bits_ | mask : led_bits_ & ~mask);
    }
    if (out.probing(SignalGroup::leds)) {
        shift_leds_by_edges(out);
        trace_leds(wire::first_led + index * signals_per_backlight, led_lines(index), out);
    } else {
        led_latch_.load(led_bits_);
    }
}

void RefreshedDisplays::shift_leds_by_edges(const Outputs& out) {
    Time time = out.now - write_time(DisplayWrite::Kind::backlight);
    const auto drive = [&](Stp08dp05::Pins pins) {
        led_latch_.set_pins(pins);
        out.edge(time, led_sdi, pins.sdi);
        out.edge(time, led_clk, pins.clk);
        out.edge(time, led_le, pins.le);
        time += latch_clock / 2;
    };
    for (int index = latch_bits - 1; index >= 0; --index) {
        drive({.sdi = bit(led_bits_, index)});
        drive({.sdi = bit(led_bits_, index), .clk = true});
    }
    drive({});
    drive({.le = true});
    drive({});
}

/// The three LED lines, under the names that they have on an RGB switch.
Colour RefreshedDisplays::led_lines(int index) const {
    const auto level = [&](int line) {
        return led_latch_.lit(drive_.latch_outputs[index][line]) ? 1.F : 0.F;
    };
    return {level(0), level(1), level(2)};
}

}  // namespace vkit::s02
