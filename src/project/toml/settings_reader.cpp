#include "project/toml/settings_reader.hpp"

#include <algorithm>

#include "project/compile/compiler.hpp"
#include "project/toml/values.hpp"

namespace vkit {
namespace {

void read_flags(TableReader table, std::span<const NamedFlag> flags, SettingsDesign& design) {
    for (const NamedFlag& flag : flags) {
        table.read(flag.name, [&](const TomlValue& value) {
            design.flags |= value.boolean() ? flag.bits : 0;
            design.flags_stated |= flag.bits;
        });
    }
    table.refuse_other_keys();
}

}  // namespace

SettingsDesign read_settings(TableReader& top, Loading& loading) {
    const Vocabulary& vocabulary = loading.vocabulary();
    const auto fitted = static_cast<int>(loading.kit().parts.size());
    SettingsDesign design;
    const auto read = [&](const char* key, const TableReader::Action& action) {
        top.read_if(vocabulary.has_settings, key, action);
    };
    const auto read_time = [&](const char* key, std::optional<Stated<int>>& time) {
        read(key, [&](const TomlValue& value) {
            time = {value.integer(1, longest_time_ms), top.origin(value)};
        });
    };
    read("switches", [&](const TomlValue& value) { design.switches = value.integer(1, fitted); });
    read_time("animation_ms", design.animation_ms);
    read_time("repeat_ms", design.repeat_ms);
    read_time("host_timeout_ms", design.host_timeout_ms);
    read("blink_ms", [&](const TomlValue& value) {
        const auto times = value.pair("two times, [on, off]");
        design.blink_ms = {
            {times[0].integer(1, longest_time_ms), times[1].integer(1, longest_time_ms)},
            top.origin(value)};
    });
    read("pressed_backlight", [&](const TomlValue& value) {
        design.pressed_backlight = read_backlight(value, top.origin(value), loading);
    });
    read("unit_id", [&](const TomlValue& value) { design.unit_id = value.integer(0, 255); });
    read("baud", [&](const TomlValue& value) {
        if (std::ranges::count(loading.spec().baud_rates, value.number) == 0) {
            value.refuse(baud_rates_text(loading.spec().baud_rates));
        }
        design.baud = static_cast<int>(value.number);
    });
    read("flags",
         [&](const TomlValue& value) { read_flags(top.open(value), vocabulary.flags, design); });
    read("switch", [&](const TomlValue& value) {
        for (const TomlValue& entry : value.table()) {
            const int number = read_switch_number(entry.key, design.switches_in_use(loading.kit()));
            TableReader table = top.open(entry);
            design.switch_strings[number] = read_key_strings(table, loading);
            table.refuse_other_keys();
        }
    });
    return design;
}

}  // namespace vkit
