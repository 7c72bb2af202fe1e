#include "controllers/c1603/state.hpp"

#include <algorithm>

namespace vkit::c1603 {

State::State(const Choices& chosen, Storage stored, Time ready)
    : choices(chosen),
      storage(stored.get(Parameter::reset_request) == Storage::reset_requested ? Storage::factory()
                                                                               : std::move(stored)),
      booted_at(ready),
      flags_a(storage.get(Parameter::flag_a)),
      flags_b(storage.get(Parameter::flag_b)),
      flags_c(storage.get(Parameter::flag_c)),
      switch_count(storage.switch_count()),
      addresses(storage.addresses(restores_addresses(flags_b) ? AddressList::last_assigned
                                                              : AddressList::power_up)),
      keys(Cadence(ready, scaled(frame_time)), switch_count),
      transmitter(storage.baud()) {
    load_led_codes();
    apply_parameters(ready);
}

Duration State::silence_time() const {
    return timer(frame_time * storage.count(Parameter::silence_time));
}

Duration State::repeat_time() const {
    return timer(repeat_unit * storage.count(Parameter::repeat_time));
}

void State::set_parameter(Time now, Parameter parameter, Byte value) {
    storage.set(parameter, value);
    apply_parameters(now);
    remember_addresses();
}

void State::change_brightness(int step) {
    const int level = std::clamp(storage.brightness() + step, 1, max_brightness);
    storage.set(Parameter::brightness, low_byte(level));
}

void State::assign(ByteSpan list) {
    const bool load_codes = has(flags_b, flag_b::keep_led_codes) != choices.keep_codes_while_set;
    for (int i = 0; i < switch_count; ++i) {
        if (const Byte address = list[i]; address != 0) {
            addresses[i] = address;
            if (load_codes) {
                backlight.codes[i] = storage.led_code(address);
            }
        }
    }
    remember_addresses();
}

void State::load_led_codes() {
    for (int i = 0; i < switch_count; ++i) {
        backlight.codes[i] = storage.led_code(addresses[i]);
    }
}

bool State::animating() const {
    return has(flags_a, flag_a::animation) &&
           std::ranges::any_of(ByteSpan(addresses).first(switch_count), is_animated);
}

void State::step_animation(Time now) {
    PerSwitch frames{};
    std::ranges::transform(addresses, frames.begin(), [](Byte address) {
        return is_animated(address) ? next_frame(address) : Byte{0};
    });
    assign(frames);
    animation.step_taken(now);
}

// Ruling C4.
bool State::restores_addresses(Byte flags) const {
    return has(flags, flag_b::restore_addresses) == choices.restore_while_set;
}

void State::apply_parameters(Time now) {
    const Duration off = timer(blink_unit * storage.count(Parameter::off_time));
    backlight.set_times(now, off * (storage.count(Parameter::blink_ratio) - 1), off);
    if (has(flags_b, flag_b::pressed_colour)) {
        backlight.pressed_code = storage.get(Parameter::pressed_code);
    }
    animation.set_period(now, timer(frame_time * storage.count(Parameter::animation_time) *
                                    storage.count(Parameter::animation_multiplier)));
}

// The stored flag decides, since it is the one that the next boot will read. Without it, an
// animation does not keep a flash file busy.
void State::remember_addresses() {
    if (restores_addresses(storage.get(Parameter::flag_b))) {
        storage.set_addresses(AddressList::last_assigned, addresses);
    }
}

}  // namespace vkit::c1603
