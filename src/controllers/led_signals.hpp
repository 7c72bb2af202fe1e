#pragma once

#include <string>
#include <vector>

#include "core/observer.hpp"
#include "core/screen.hpp"

// A backlight on a trace: three signals, each 1 while there is any light of its colour.
namespace vkit {

inline constexpr int signals_per_backlight = 3;

inline void add_led_signals(std::vector<Signal>& signals, int switch_index, Colour light) {
    const std::string prefix = "led" + std::to_string(switch_index + 1);
    signals.push_back({prefix + "_red", SignalGroup::leds, light.red > 0});
    signals.push_back({prefix + "_green", SignalGroup::leds, light.green > 0});
    signals.push_back({prefix + "_blue", SignalGroup::leds, light.blue > 0});
}

inline void trace_leds(int first_signal, Colour light, const Outputs& out) {
    if (out.probing(SignalGroup::leds)) {
        out.edge(out.now, first_signal, light.red > 0);
        out.edge(out.now, first_signal + 1, light.green > 0);
        out.edge(out.now, first_signal + 2, light.blue > 0);
    }
}

}  // namespace vkit
