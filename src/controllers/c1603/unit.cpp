#include "controllers/c1603/unit.hpp"

namespace vkit::c1603 {

Colour light_of(const SwitchType& part, Byte colours) {
    return part.backlight(has(colours, led::red), has(colours, led::green),
                          has(colours, led::blue));
}

Unit::Unit(const Settings& settings, Storage storage) : firmware_(settings, std::move(storage)) {
    for (int i = 0; i < max_switches; ++i) {
        contacts_[i] = Contact(contact_signals + i);
    }
}

void Unit::set_contact(int index, bool closed, const Outputs& out) {
    contacts_[index].set(closed, out);
    SwitchSet all;
    for (int i = 0; i < max_switches; ++i) {
        all[i] = contacts_[i].closed();
    }
    firmware_.set_contacts(out.now, all);
}

void Unit::set_power(bool on, const Outputs& out) {
    const Lights before = lights(out.now);
    firmware_.set_power(out.now, on);
    follow_firmware(out);
    trace_lights(before, out);
}

void Unit::step(Time horizon, const Outputs& out) {
    refresh(horizon, out);
    std::optional<Lights> before;
    if (out.probing(SignalGroup::leds)) {
        before = lights(out.now - 1ns);  // a blink may flip at this very instant
    }
    if (firmware_.deadline() <= out.now) {
        firmware_.step(out);
        follow_firmware(out);
    }
    if (before) {
        trace_lights(*before, out);
    }
}

void Unit::refresh(Time horizon, const Outputs& out) {
    lcds_.catch_up(horizon, [this](int index, int y) { return firmware_.row(index, y); }, out);
}

Time Unit::next_visible_change(Time now) const {
    return std::min(firmware_.next_blink(now), lcds_running_ ? lcds_.settles_at(now) : never);
}

Screen Unit::screen(int index, Time now) const {
    const State& state = firmware_.state();
    Screen screen = lcds_.module(index).screen();
    screen.backlight = light(index, now);
    if (const Time flip = state.backlight.next_flip(now); flip != never) {
        const bool on = state.backlight.in_on_cycle(now);
        screen.blink = Blink::between(light(index, on ? now : flip), light(index, on ? flip : now));
    }
    screen.level = state.storage.brightness();
    screen.luminance = static_cast<float>(screen.level) / max_brightness;
    screen.pressed = contacts_[index].closed();
    if (firmware_.driving() && index < state.switch_count) {
        screen.address = state.addresses[index];
    }
    return screen;
}

std::vector<Signal> Unit::signals(int first_switch, Time now) const {
    std::vector<Signal> all{{"uart_tx", SignalGroup::uart, true},
                            {"buzzer", SignalGroup::leds, buzzing()}};
    std::ranges::move(lcds_.signals(), std::back_inserter(all));
    if (first_switch > 0) {
        for (Signal& signal : all) {
            signal.name += std::to_string(first_switch / keys() + 1);
        }
    }
    for (int i = 0; i < keys(); ++i) {
        all.push_back({"contact" + std::to_string(first_switch + i + 1), SignalGroup::contacts,
                       contacts_[i].closed()});
    }
    for (int i = 0; i < keys(); ++i) {
        add_led_signals(all, first_switch + i, light(i, now));
    }
    return all;
}

void Unit::follow_firmware(const Outputs& out) {
    const bool was_running = std::exchange(lcds_running_, firmware_.driving());
    if (lcds_running_ && was_running) {
        lcds_.touch(out.now);
    } else if (lcds_running_) {
        const State& state = firmware_.state();
        lcds_.start(out.now, state.scaled(frame_time), state.switch_count);
    } else if (was_running) {
        lcds_.stop();
    }
    buzzer_.drive(firmware_.beeping(), out);
}

Colour Unit::light(int index, Time now) const {
    return light_of(part(), firmware_.colours(index, now));
}

Unit::Lights Unit::lights(Time now) const {
    Lights all;
    for (int i = 0; i < keys(); ++i) {
        all[i] = light(i, now);
    }
    return all;
}

void Unit::trace_lights(const Lights& before, const Outputs& out) const {
    for (int i = 0; i < keys(); ++i) {
        if (const Colour after = light(i, out.now); after != before[i]) {
            trace_leds(led_signals() + i * signals_per_backlight, after, out);
        }
    }
}

}  // namespace vkit::c1603
