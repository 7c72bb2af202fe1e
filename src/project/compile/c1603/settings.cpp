#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "client/dialects/c1603.hpp"
#include "controllers/c1603/storage.hpp"
#include "project/compile/c1603/compiler.hpp"
#include "project/compile/c1603/flags.hpp"
#include "project/compile/timer_pair.hpp"

namespace vkit::c1603 {
namespace {

/// A one-byte setting: the command that sets it, and where a new controller has its value.
struct ParameterCommand {
    const char* command;
    Parameter parameter;
};

constexpr ParameterCommand off_time{"set OFF-cycle timer", Parameter::off_time};
constexpr ParameterCommand on_ratio{"set blink ratio", Parameter::blink_ratio};
constexpr ParameterCommand repeat_timer{"set repeat timer", Parameter::repeat_time};
constexpr ParameterCommand host_timer{"set host-silence timer", Parameter::silence_time};
constexpr ParameterCommand pressed_code{"set pressed colour", Parameter::pressed_code};

constexpr int frame_ms = frame_time / 1ms;
constexpr int blink_unit_ms = blink_unit / 1ms;
constexpr int repeat_unit_ms = repeat_unit / 1ms;

/// A project with screens sets everything that they depend on, so that it plays the same whatever
/// the controller held before. One without sets only what it states.
class SettingsWriter {
public:
    SettingsWriter(const Design& design, Loading& loading)
        : design_(&design),
          options_(&design.settings),
          loading_(&loading),
          complete_(!design.screens.empty()),
          flags_(flag_bits::of(design)) {}

    void write_switch_strings() const {
        for (int number = 1; number <= switches(); ++number) {
            const auto stated = options_->switch_strings.find(number);
            const KeyStrings strings =
                stated == options_->switch_strings.end() ? KeyStrings{} : stated->second;
            if ((flags_ & flag_bits::switch_press_string) != 0 || !strings.press.empty()) {
                send(string_command("set switch press string", number, strings.press));
            }
            if ((flags_ & flag_bits::switch_release_string) != 0 || !strings.release.empty()) {
                send(string_command("set switch release string", number, strings.release));
            }
        }
    }

    void write_animation(const Stated<int>& step) const {
        const TimerPair timers =
            factor_timers(count_of(step.value, frame_ms, TimerPair::max_product));
        note_rounding(step, timers.product(), frame_ms, "an animation step");
        set("set animation timer", timers.first);
        set("set animation multiplier", timers.second);
    }

    void write_blinking() const {
        if (!options_->blink_ms) {
            set_default(off_time);
            set_default(on_ratio);
            return;
        }
        const auto& [times, origin] = *options_->blink_ms;
        const int off = count_of(times.second, blink_unit_ms, 255);
        const int multiple = count_of(times.first, blink_unit_ms * off, 254);
        note_rounding({times.first, origin}, off * multiple, blink_unit_ms, "the on time");
        note_rounding({times.second, origin}, off, blink_unit_ms, "the off time");
        set(off_time.command, off);
        set(on_ratio.command, multiple + 1);
    }

    void write_features() const {
        write_timer(repeat_timer, options_->repeat_ms, repeat_unit_ms, "the repeat time");
        write_timer(host_timer, options_->host_timeout_ms, frame_ms, "the host timeout");
        if (options_->pressed_backlight) {
            set(pressed_code.command, options_->pressed_backlight->packed());
        } else {
            set_default(pressed_code);
        }
    }

    /// Brightness can only be stepped: up to its top, then down.
    void write_brightness() const {
        if (design_->level || complete_) {
            std::vector<std::string_view> steps(max_brightness - 1, "brighter");
            steps.insert(steps.end(), max_brightness - design_->level.value_or(max_brightness),
                         "dimmer");
            send(setup_command(steps));
        }
    }

    void write_flags() const {
        const unsigned touched = options_->flags_stated | (flags_ ^ flag_bits::defaults);
        int shift = 0;
        for (const char* flag : {"set Flag-A", "set Flag-B", "set Flag-C"}) {
            if (complete_ || low_byte(touched >> shift) != 0) {
                set(flag, low_byte(flags_ >> shift));
            }
            shift += 8;
        }
    }

    void write_wiring() const {
        if (options_->switches || complete_) {
            set("set switch count", switches());
        }
        if (options_->unit_id) {
            send(set_unit_id_command(low_byte(*options_->unit_id)));
        }
        if (options_->baud) {
            send(set_baud_command(*options_->baud));
        }
    }

private:
    int switches() const { return options_->switches.value_or(max_switches); }

    /// Every timer runs faster with fewer switches (ruling C2).
    double scaled(int milliseconds) const {
        return static_cast<double>(milliseconds) * switches() / max_switches;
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

    void write_timer(ParameterCommand setting, const std::optional<Stated<int>>& time, int unit,
                     const char* what) const {
        if (!time) {
            set_default(setting);
            return;
        }
        const int count = count_of(time->value, unit, 255);
        note_rounding(*time, count, unit, what);
        set(setting.command, count);
    }

    void send(Bytes command) const { loading_->send(std::move(command), design_->origin); }
    void set(const char* command, int value) const { send(command_named(command).with({value})); }
    void set_default(ParameterCommand setting) const {
        if (complete_) {
            set(setting.command, Storage::factory().get(setting.parameter));
        }
    }

    const Design* design_;
    const SettingsDesign* options_;
    Loading* loading_;
    bool complete_;
    unsigned flags_;
};

}  // namespace

void compile_settings(const Design& design, const std::optional<Stated<int>>& animation_ms,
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

}  // namespace vkit::c1603
