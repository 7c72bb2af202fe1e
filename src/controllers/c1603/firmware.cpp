#include "controllers/c1603/firmware.hpp"

#include <algorithm>

namespace vkit::c1603 {

Firmware::Firmware(const Settings& settings, Storage storage)
    : settings_(settings),
      state_(settings.own_choices<Choices>(), std::move(storage), settings.boot_time),
      interpreter_(settings) {
    plan(0ns);
}

void Firmware::set_power(Time now, bool on) {
    reboot_awaited_ = false;
    reboot_watch_ = {};
    if (on) {
        reset(now);
    } else {
        phase_ = Phase::off;
        state_.transmitter.clear();
        interpreter_ = Interpreter(settings_);
    }
    plan(now);
}

void Firmware::set_contacts(Time now, SwitchSet closed) {
    contacts_ = closed;
    state_.keys.set_contacts(now, closed);
    plan(now);
}

Reception Firmware::receive(Byte byte, const Outputs& out) {
    if (phase_ != Phase::running) {
        return phase_ == Phase::off ? Reception::no_power : Reception::rebooting;
    }
    if (!interpreter_.busy()) {
        if (line_control_.take(state_, byte, out)) {
            return Reception::taken;
        }
        if (!listening()) {
            return Reception::unselected;
        }
        if (!protocol::starts_command(byte)) {
            return Reception::no_command;
        }
    }
    interpreter_.take(state_, byte, out);
    plan(out.now);
    return Reception::taken;
}

ByteIgnored Firmware::explain(Byte byte, Time now) {
    if (byte == xon || byte == xoff) {
        return {byte, "XON and XOFF need Flag-B bits 4 and 7"};
    }
    return interpreter_.strays().ignored(byte, "not a command", now);
}

Byte Firmware::take_sent(const Outputs& out) {
    const Byte byte = state_.transmitter.take(out);
    if (phase_ == Phase::draining) {
        plan(out.now);
    }
    return byte;
}

void Firmware::step(const Outputs& out) {
    if (phase_ == Phase::booting) {
        end_boot(out);
    }
    // The scan belongs to the refresh interrupt, and goes on during a command (ruling C15).
    if (state_.keys.next_scan() <= out.now) {
        state_.keys.scan(out);
    }
    if (interpreter_.deadline() <= out.now) {
        conclude_command(out);
    }
    if (phase_ == Phase::running && !interpreter_.busy()) {  // ruling A5
        main_loop(out);
    }
    if (phase_ == Phase::draining && state_.transmitter.line().idle()) {  // ruling A2
        reset(out.now);
    }
    plan(out.now);
}

Bitmap::Row Firmware::row(int index, int y) const {
    const Bitmap::Row pixels = state_.storage.row(state_.addresses[index], y);
    return has(state_.shown_code(index), led::inverse) ? ~pixels : pixels;
}

Byte Firmware::colours(int index, Time now) const {
    const bool lit = driving() && index < state_.switch_count;
    return lit ? state_.backlight.colours(state_.shown_code(index), now) : 0;
}

Time Firmware::next_blink(Time now) const {
    for (int i = 0; driving() && i < state_.switch_count; ++i) {
        if (Backlight::blinks(state_.shown_code(i))) {
            return state_.backlight.next_flip(now);
        }
    }
    return never;
}

bool Firmware::beeping() const {
    const bool for_press = has(state_.flags_a, flag_a::press_beep) && state_.keys.held().any();
    return driving() && (state_.beeper_on || for_press);
}

void Firmware::reset(Time now) {
    phase_ = Phase::booting;
    state_ = State(state_.choices, std::move(state_.storage), now + settings_.boot_time);
    state_.keys.set_contacts(now, contacts_);
    line_control_ = {};
    reports_ = {};
    silence_due_ = never;
}

void Firmware::end_boot(const Outputs& out) {
    phase_ = Phase::running;
    reboot_watch_ = {};
    const Bytes wire{protocol::ready};
    if (std::exchange(reboot_awaited_, false)) {
        state_.transmitter.answer(wire, out);
    } else {
        state_.transmitter.put(wire, out);
    }
    out.emit(Report{Report::Kind::ready, wire, "ready"});
    restart_silence_timer(out.now);
}

void Firmware::conclude_command(const Outputs& out) {
    if (interpreter_.conclude(state_, out) == Interpreter::Outcome::reboot) {
        phase_ = Phase::draining;
        reboot_awaited_ = true;
        reboot_watch_.begin();
    }
    restart_silence_timer(out.now);
}

void Firmware::main_loop(const Outputs& out) {
    const bool keys_changed = state_.keys.waiting() > 0;
    while (state_.keys.waiting() > 0) {
        const auto [index, pressed] = state_.keys.take();
        if (pressed) {
            reports_.on_press(state_, index, out);
        } else {
            Reports::on_release(state_, index, out);
        }
    }
    if (keys_changed || reports_.next_repeat() <= out.now) {
        reports_.repeat(state_, out);
    }
    if (state_.animation.due() <= out.now) {
        state_.step_animation(out.now);
    }
    state_.animation.set_wanted(out.now, state_.animating());

    if (silence_due_ <= out.now) {  // ruling C11
        silence_due_ = never;
        state_.backlight.codes.fill(led::red);
        out.emit(Note{{"no command for {}, and Flag-C bit 7 is set: all switches blink red",
                       state_.silence_time()}});
    }
}

void Firmware::restart_silence_timer(Time now) {
    if (has(state_.flags_c, flag_c::host_silence)) {
        silence_due_ = now + state_.silence_time();
    }
}

void Firmware::plan(Time now) {
    switch (phase_) {
    case Phase::off:
        deadline_ = never;
        break;
    case Phase::booting:
        deadline_ = state_.booted_at;
        break;
    case Phase::running:
        deadline_ = std::min(state_.keys.next_scan(), interpreter_.deadline());
        if (!interpreter_.busy()) {
            deadline_ =
                std::min({deadline_, reports_.next_repeat(), state_.animation.due(), silence_due_});
        }
        break;
    case Phase::draining:
        deadline_ = state_.transmitter.line().idle() ? now : state_.keys.next_scan();
        break;
    }
}

}  // namespace vkit::c1603
