#pragma once

#include "controllers/c1603/animation.hpp"
#include "controllers/c1603/backlight.hpp"
#include "controllers/c1603/choices.hpp"
#include "controllers/c1603/keys.hpp"
#include "controllers/c1603/storage.hpp"
#include "controllers/c1603/transmitter.hpp"

namespace vkit::c1603 {

/// What the firmware's parts work on: the storage, and all that a boot sets up afresh from it.
struct State {
    /// The manual's power-up, for a boot that will end at `ready`.
    State(const Choices& chosen, Storage stored, Time ready);

    Choices choices;
    Storage storage;
    Time booted_at;

    // Read at boot only (ruling C9). Set-up options change Flag-A until the next one.
    Byte flags_a;
    Byte flags_b;
    Byte flags_c;
    int switch_count;

    /// The address assigned to each switch.
    PerSwitch addresses;
    Backlight backlight;
    AnimationTimer animation;
    Keys keys;
    Transmitter transmitter;
    /// Sounding for a test, whatever the switches do.
    bool beeper_on = false;
    /// In serial set-up: the option that 49 will store.
    Byte chosen_baud_option = 0;

    /// A time that the manual gives for sixteen switches (ruling C2).
    Duration scaled(Duration time) const { return time * switch_count / max_switches; }
    /// The same, for a timer. Only those follow timer-scale; the frame has no value in the manual.
    Duration timer(Duration time) const { return choices.timer(scaled(time)); }
    Duration silence_time() const;
    Duration repeat_time() const;

    /// Stores a parameter. Those that need no boot take effect at `now`.
    void set_parameter(Time now, Parameter parameter, Byte value);
    void change_brightness(int step);
    void set_flag_a(Byte mask, bool on) {
        flags_a = low_byte(on ? flags_a | mask : flags_a & ~mask);
    }

    /// Gives each switch its entry of the list, unless that is 00 (ruling C4).
    void assign(ByteSpan list);
    /// Fills the refresh buffer from the assigned addresses.
    void load_led_codes();

    bool animating() const;
    void step_animation(Time now);

    /// The LCD/LED code that a switch shows.
    Byte shown_code(int index) const { return backlight.code(index, keys.held()[index]); }

private:
    bool restores_addresses(Byte flags) const;
    void apply_parameters(Time now);
    void remember_addresses();
};

}  // namespace vkit::c1603
