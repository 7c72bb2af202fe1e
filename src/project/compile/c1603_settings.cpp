#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "host/encoding.hpp"
#include "project/compile/attribute_block.hpp"
#include "project/compile/c1603_flags.hpp"
#include "project/compile/compile.hpp"

namespace vkit {
namespace {

using encoding::Setting;

constexpr int frame_ms = c1603::frame_time / 1ms;
constexpr int blink_unit_ms = c1603::blink_unit / 1ms;
constexpr int repeat_unit_ms = c1603::repeat_unit / 1ms;

/// A project with screens sets everything that they depend on, so that it plays the same whatever
/// the controller held before. One without sets only what it states.
class SettingsWriter {
public:
    SettingsWriter(const Design& design, Loading& loading)
        : design_(&design),
          options_(&design.c1603),
          loading_(&loading),
          complete_(!design.screens.empty()),
          flags_(flag_bits::of(design)) {}

    void write_switch_strings() const {
        for (int number = 1; number <= switches(); ++number) {
            const auto stated = options_->switch_strings.find(number);
            const KeyStrings strings =
                stated == options_->switch_strings.end() ? KeyStrings{} : stated->second;
            if ((flags_ & flag_bits::switch_press_string) != 0 || !strings.press.empty()) {
                send(encoding::set_string(Setting::switch_press_string, number, strings.press));
            }
            if ((flags_ & flag_bits::switch_release_string) != 0 || !strings.release.empty()) {
                send(encoding::set_string(Setting::switch_release_string, number, strings.release));
            }
        }
    }

    void write_animation(const Stated<int>& step) const {
        const TimerPair timers =
            factor_timers(count_of(step.value, frame_ms, TimerPair::max_product));
        note_rounding(step, timers.product(), frame_ms, "an animation step");
        set(Setting::animation_timer, timers.first);
        set(Setting::animation_multiplier, timers.second);
    }

    void write_blinking() const {
        if (!options_->blink_ms) {
            set_default(Setting::off_time, 0x40);
            set_default(Setting::on_ratio, 0x03);
            return;
        }
        const auto& [times, origin] = *options_->blink_ms;
        const int off = count_of(times.second, blink_unit_ms, 255);
        const int multiple = count_of(times.first, blink_unit_ms * off, 254);
        note_rounding({times.first, origin}, off * multiple, blink_unit_ms, "the on time");
        note_rounding({times.second, origin}, off, blink_unit_ms, "the off time");
        set(Setting::off_time, off);
        set(Setting::on_ratio, multiple + 1);
    }

    void write_features() const {
        write_timer(Setting::repeat_timer, options_->repeat_ms, repeat_unit_ms, 0x08,
                    "the repeat time");
        write_timer(Setting::host_timer, options_->host_timeout_ms, frame_ms, 0x80,
                    "the host timeout");
        if (options_->pressed_backlight) {
            set(Setting::pressed_code, options_->pressed_backlight->packed());
        } else {
            set_default(Setting::pressed_code, 0x11);
        }
    }

    /// Brightness can only be stepped: up to its top, then down.
    void write_brightness() const {
        if (design_->level || complete_) {
            const int top = default_level(Controller::c1603);
            const int steps_down = top - design_->level.value_or(top);
            send(encoding::setup_options(std::string(top - 1, 'I') + std::string(steps_down, 'J')));
        }
    }

    void write_flags() const {
        const unsigned touched = options_->flags_stated | (flags_ ^ flag_bits::defaults);
        int shift = 0;
        for (const Setting flag : {Setting::flag_a, Setting::flag_b, Setting::flag_c}) {
            if (complete_ || low_byte(touched >> shift) != 0) {
                set(flag, low_byte(flags_ >> shift));
            }
            shift += 8;
        }
    }

    void write_wiring() const {
        if (options_->switches || complete_) {
            set(Setting::switch_count, switches());
        }
        if (options_->unit_id) {
            send(encoding::set_unit_id(low_byte(*options_->unit_id)));
        }
        if (options_->baud) {
            send(encoding::set_baud(*options_->baud));
        }
    }

private:
    int switches() const { return options_->switches.value_or(c1603::max_switches); }

    /// Every timer runs faster with fewer switches (ruling C2).
    double scaled(int milliseconds) const {
        return static_cast<double>(milliseconds) * switches() / c1603::max_switches;
    }

    int count_of(int milliseconds, int unit, int most) const {
        return std::clamp(static_cast<int>(std::lround(milliseconds / scaled(unit))), 1, most);
    }

    void note_rounding(const Stated<int>& time, int count, int unit, const char* what) const {
        const double given = scaled(count * unit);
        if (std::abs(given - time.value) >= 0.5) {
            loading_->note(time.origin, fmt::format("{} of {} ms is rounded to {:.0f} ms", what,
                                                    time.value, given));
        }
    }

    void write_timer(Setting setting, const std::optional<Stated<int>>& time, int unit,
                     int default_count, const char* what) const {
        if (!time) {
            set_default(setting, default_count);
            return;
        }
        const int count = count_of(time->value, unit, 255);
        note_rounding(*time, count, unit, what);
        set(setting, count);
    }

    void send(Bytes command) const { loading_->send(std::move(command), design_->origin); }
    void set(Setting setting, int value) const { send(encoding::set_value(setting, value)); }
    void set_default(Setting setting, int value) const {
        if (complete_) {
            set(setting, value);
        }
    }

    const Design* design_;
    const C1603Design* options_;
    Loading* loading_;
    bool complete_;
    unsigned flags_;
};

}  // namespace

void compile_c1603_settings(const Design& design, const std::optional<Stated<int>>& animation_ms,
                            Loading& loading) {
    const SettingsWriter writer(design, loading);
    writer.write_switch_strings();
    if (animation_ms) {
        writer.write_animation(*animation_ms);
    }
    writer.write_blinking();
    writer.write_features();
    writer.write_brightness();
    writer.write_flags();
    writer.write_wiring();
}

}  // namespace vkit
