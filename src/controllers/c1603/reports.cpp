#include "controllers/c1603/reports.hpp"

#include <algorithm>

namespace vkit::c1603 {
namespace {

void send_report(State& state, Report::Kind kind, Bytes wire, const Text& meaning,
                 const Outputs& out) {
    if (!wire.empty()) {
        state.transmitter.put(wire, out);
        out.emit(Report{kind, std::move(wire), meaning});
    }
}

/// A press string stops at its first 00 (ruling C6).
Bytes press_string(const State& state, StringKind kind, int owner) {
    const UserString string = state.storage.string(kind, owner);
    const ByteSpan bytes = string.bytes();
    return {bytes.begin(), std::ranges::find(bytes, 0)};
}

Bytes release_string(const State& state, StringKind kind, int owner) {
    const UserString string = state.storage.string(kind, owner);
    const ByteSpan bytes = string.bytes();
    return {bytes.begin(), bytes.end()};
}

void execute_attributes(State& state, Byte address) {
    const Byte code = state.storage.control_code(address);
    if (has(code, control::brighter) != has(code, control::dimmer)) {
        state.change_brightness(has(code, control::brighter) ? +1 : -1);
    }
    state.assign(state.storage.attributes(address));
}

}  // namespace

void Reports::on_press(State& state, int index, const Outputs& out) {
    const int number = index + 1;
    const Byte address = state.addresses[index];
    const auto send = [&](Bytes wire, const Text& meaning) {
        send_report(state, Report::Kind::press, std::move(wire), meaning, out);
    };

    if (has(state.flags_a, flag_a::press_report)) {
        send({low_byte(press_report + number)}, {"switch {} pressed", number});
    }
    if (has(state.flags_a, flag_a::switch_press_string)) {
        send(press_string(state, StringKind::switch_press, number),
             {"press string of switch {}", number});
    }
    if (has(state.flags_a, flag_a::press_address)) {
        send(ascii_hex({&address, 1}), {"address {2} pressed", address});
    }
    if (has(state.flags_a, flag_a::image_press_string)) {
        send(press_string(state, StringKind::image_press, address),
             {"press string of address {2}", address});
    }
    if (has(state.flags_a, flag_a::attributes) &&
        !has(state.flags_b, flag_b::attributes_on_release)) {
        execute_attributes(state, address);
    }

    const bool repeats = has(state.flags_c, flag_c::repeat) &&
                         state.storage.string(StringKind::image_press, address).repeats();
    repeats_[index] = {repeats ? out.now + state.repeat_time() : never, address};
    find_next_repeat();
}

void Reports::on_release(State& state, int index, const Outputs& out) {
    const int number = index + 1;
    const Byte address = state.addresses[index];
    const auto send = [&](Bytes wire, const Text& meaning) {
        send_report(state, Report::Kind::release, std::move(wire), meaning, out);
    };

    if (has(state.flags_a, flag_a::release_report)) {
        send({low_byte(release_report + number)}, {"switch {} released", number});
    }
    if (has(state.flags_c, flag_c::switch_release_string)) {
        send(release_string(state, StringKind::switch_release, number),
             {"release string of switch {}", number});
    }
    if (has(state.flags_c, flag_c::release_address)) {
        send(ascii_hex({&address, 1}), {"address {2} released", address});
    }
    if (has(state.flags_c, flag_c::image_release_string)) {
        send(release_string(state, StringKind::image_release, address),
             {"release string of address {2}", address});
    }
    if (has(state.flags_a, flag_a::attributes) &&
        has(state.flags_b, flag_b::attributes_on_release)) {
        execute_attributes(state, address);
    }
}

void Reports::repeat(State& state, const Outputs& out) {
    for (int i = 0; i < max_switches; ++i) {
        auto& [due, address] = repeats_[i];
        if (!state.keys.held()[i]) {
            due = never;
        } else if (due <= out.now) {
            due = out.now + state.repeat_time();
            // Ruling C5.
            if (has(state.flags_a, state.choices.flags_as_printed ? flag_a::press_address
                                                                  : flag_a::image_press_string)) {
                send_report(state, Report::Kind::press,
                            press_string(state, StringKind::image_press, address),
                            {"press string of address {2}, repeated", address}, out);
            }
        }
    }
    find_next_repeat();
}

void Reports::find_next_repeat() {
    next_repeat_ = std::ranges::min(repeats_, {}, &Repeat::due).due;
}

}  // namespace vkit::c1603
