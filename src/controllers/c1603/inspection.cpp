#include "controllers/c1603/inspection.hpp"

#include "controllers/c1603/unit.hpp"

namespace vkit::c1603 {
namespace {

/// From bit 0 up.
using BitNames = std::array<const char*, 8>;

constexpr BitNames flag_a_names{"Release report", "Press report",       "Switch press string",
                                "Press address",  "Image press string", "Attributes",
                                "Press beep",     "Animation"};
constexpr BitNames flag_b_names{"Keep LED codes",
                                "Restore addresses",
                                "Attributes on release",
                                "Pressed colour",
                                "XON/XOFF",
                                "Send 79",
                                "Send 61",
                                "Polling"};
constexpr BitNames flag_c_names{"Release address", "Image release string", "Switch release string",
                                "String repeat",   "Multi-drop",           "Reserved",
                                "Set-up timeout",  "Host-silence blink"};

PropertyGroup flag_group(const char* title, const BitNames& names, Byte value, Byte stored) {
    const std::string next = stored == value ? "" : " (" + hex_number(stored, 2) + " after a boot)";
    PropertyGroup group{title, {{"Value", hex_number(value, 2) + next}}};
    for (int i = 0; i < std::ssize(names); ++i) {
        group.properties.push_back(
            {"B" + std::to_string(i) + " " + names[i], bit(value, i) ? "on" : "off"});
    }
    return group;
}

const char* activity_of(const Firmware& firmware) {
    if (firmware.phase() != Firmware::Phase::running) {
        return firmware.phase() == Firmware::Phase::off ? "off" : "booting";
    }
    switch (firmware.interpreter().mode()) {
    case Interpreter::Mode::setup:
        return "set-up mode";
    case Interpreter::Mode::serial_setup:
        return "serial set-up";
    case Interpreter::Mode::commands:
        break;
    }
    if (firmware.interpreter().busy()) {
        return "reading a command";
    }
    return firmware.listening() ? "waiting" : "not selected";
}

PropertyGroup controller_group(const Firmware& firmware) {
    const State& state = firmware.state();
    return {"Controller",
            {{"State", activity_of(firmware)},
             {"Unit id", hex_number(state.storage.get(Parameter::unit_id), 2)},
             {"Baud rate", std::to_string(state.transmitter.line().baud())},
             {"Switches", std::to_string(state.switch_count)},
             {"Brightness", std::to_string(state.storage.brightness())},
             {"Buzzer", firmware.beeping() ? "on" : "off"}}};
}

PropertyGroup buffer_group(const State& state) {
    return {"Buffers",
            {buffer_property("Transmit", state.transmitter.buffered(), protocol::buffer_size),
             {"Sending", state.transmitter.stopped() ? "stopped by XOFF" : "on"},
             buffer_property("Switch events", state.keys.waiting(), Keys::queue_size)}};
}

Property timer_property(const char* name, Duration period, Time due, Time now) {
    if (due == never) {
        return {name, format_duration(period) + ", idle"};
    }
    const Duration left = std::clamp(due - now, 0ns, period);
    return {name,
            format_duration(std::chrono::ceil<std::chrono::milliseconds>(left)) + " left of " +
                format_duration(period),
            1 - static_cast<float>(left.count()) / static_cast<float>(period.count())};
}

PropertyGroup timer_group(const Firmware& firmware, Time now) {
    const State& state = firmware.state();
    const Backlight& backlight = state.backlight;
    const auto running = [&](Time due) { return firmware.driving() ? due : never; };
    const Time flip = running(backlight.next_flip(now));
    const bool on = backlight.in_on_cycle(now);
    return {
        "Timers",
        {{"Frame", format_duration(state.scaled(frame_time))},
         timer_property("ON cycle", backlight.on_time(), on ? flip : never, now),
         timer_property("OFF cycle", backlight.off_time(), on ? never : flip, now),
         timer_property("Animation", state.animation.period(), running(state.animation.due()), now),
         timer_property("Repeat", state.repeat_time(), running(firmware.next_repeat()), now),
         timer_property("Host silence", state.silence_time(), running(firmware.silence_due()),
                        now)}};
}

PropertyGroup switch_group(const State& state) {
    PropertyGroup group{"Switches", {}};
    for (int i = 0; i < state.switch_count; ++i) {
        group.properties.push_back({"Switch " + std::to_string(i + 1),
                                    "address " + hex_number(state.addresses[i], 2) + ", LED code " +
                                        hex_number(state.backlight.codes[i], 2) +
                                        (state.keys.held()[i] ? ", held" : "")});
    }
    return group;
}

std::vector<Property> page_properties(const State& state, Byte address) {
    const Storage& storage = state.storage;
    const PerSwitch attributes = storage.attributes(address);
    std::vector<Property> properties{
        {"LED code", hex_number(storage.led_code(address), 2)},
        {"Control code", hex_number(storage.control_code(address), 2)},
        {"Addresses", to_hex(ByteSpan(attributes).first(state.switch_count), " ")}};
    if (const UserString press = storage.string(StringKind::image_press, address);
        !press.bytes().empty()) {
        properties.push_back(
            {"Press string", format_bytes(press.bytes()) + (press.repeats() ? ", repeats" : "")});
    }
    if (const UserString release = storage.string(StringKind::image_release, address);
        !release.bytes().empty()) {
        properties.push_back({"Release string", format_bytes(release.bytes())});
    }
    return properties;
}

StoredPage describe_page(const State& state, const SwitchType& part, Byte address) {
    const bool starts_animation = has(state.flags_a, flag_a::animation) && is_animated(address) &&
                                  address % animation_length == 0;
    StoredPage page{.address = address,
                    .image = state.storage.picture(address),
                    .backlight = light_of(part, state.storage.led_code(address)),
                    .last_frame = starts_animation ? address + animation_length - 1 : address,
                    .attributes = page_properties(state, address),
                    .ranges = Storage::ranges(address)};
    const PerSwitch targets = state.storage.attributes(address);
    for (int i = 0; i < state.switch_count; ++i) {
        if (targets[i] != 0) {
            page.links.push_back({PageLink::Kind::press, i, targets[i]});
        }
    }
    return page;
}

}  // namespace

std::vector<PropertyGroup> inspect_firmware(const Firmware& firmware, Time now) {
    const State& state = firmware.state();
    return {controller_group(firmware),
            flag_group("Flag-A", flag_a_names, state.flags_a, state.storage.get(Parameter::flag_a)),
            flag_group("Flag-B", flag_b_names, state.flags_b, state.storage.get(Parameter::flag_b)),
            flag_group("Flag-C", flag_c_names, state.flags_c, state.storage.get(Parameter::flag_c)),
            timer_group(firmware, now),
            buffer_group(state),
            switch_group(state)};
}

std::vector<StoredPage> list_pages(const State& state, const SwitchType& part) {
    std::vector<StoredPage> pages;
    for (int address = 1; address <= last_address; ++address) {
        if (!state.storage.page_is_empty(low_byte(address))) {
            pages.push_back(describe_page(state, part, low_byte(address)));
        }
    }
    return pages;
}

}  // namespace vkit::c1603
