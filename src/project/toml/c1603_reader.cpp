#include "project/toml/c1603_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "project/compile/c1603_flags.hpp"
#include "project/strings.hpp"
#include "project/toml/values.hpp"

namespace vkit {
namespace {

void read_flags(TableReader table, C1603Design& design) {
    for (const flag_bits::Named& flag : flag_bits::named) {
        table.read(std::string(flag.name), [&](const TomlValue& value) {
            design.flags |= value.boolean() ? flag.bits : 0;
            design.flags_stated |= flag.bits;
        });
    }
    table.refuse_other_keys();
}

void read_switch_strings(const TomlValue& switches, const TableReader& top, C1603Design& design) {
    const int count = design.switches.value_or(c1603::max_switches);
    for (const TomlValue& entry : switches.table()) {
        const int number = whole_number(entry.key).value_or(0);
        if (number < 1 || number > count) {
            throw InputError(
                fmt::format("there is no switch '{}'; they count from 1 to {}", entry.key, count));
        }
        TableReader table = top.open(entry);
        design.switch_strings[number] = read_key_strings(table, true);
        table.refuse_other_keys();
    }
}

}  // namespace

C1603Design read_c1603_keys(TableReader& top, Loading& loading) {
    C1603Design design;
    const auto read = [&](const char* key, const TableReader::Action& action) {
        top.read_if(loading.controller() == Controller::c1603, key, action);
    };
    const auto read_time = [&](const char* key, std::optional<Stated<int>>& time) {
        read(key, [&](const TomlValue& value) {
            time = {value.integer(1, longest_time_ms), top.origin(value)};
        });
    };
    read("switches",
         [&](const TomlValue& value) { design.switches = value.integer(1, c1603::max_switches); });
    read_time("animation_ms", design.animation_ms);
    read_time("repeat_ms", design.repeat_ms);
    read_time("host_timeout_ms", design.host_timeout_ms);
    read("blink_ms", [&](const TomlValue& value) {
        if (value.kind != TomlValue::Kind::list || value.children.size() != 2) {
            value.refuse("two times, [on, off]");
        }
        design.blink_ms = {{value.children[0].integer(1, longest_time_ms),
                            value.children[1].integer(1, longest_time_ms)},
                           top.origin(value)};
    });
    read("pressed_backlight", [&](const TomlValue& value) {
        design.pressed_backlight = read_backlight(value, top.origin(value), loading);
    });
    read("unit_id", [&](const TomlValue& value) { design.unit_id = value.integer(0, 255); });
    read("baud", [&](const TomlValue& value) {
        if (std::ranges::count(c1603::baud_rates, value.number) == 0) {
            value.refuse("9600, 19200 or 57600");
        }
        design.baud = static_cast<int>(value.number);
    });
    read("flags", [&](const TomlValue& value) { read_flags(top.open(value), design); });
    read("switch", [&](const TomlValue& value) { read_switch_strings(value, top, design); });
    return design;
}

}  // namespace vkit
