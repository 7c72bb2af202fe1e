#include "project/toml/values.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/strings.hpp"
#include "project/compile/compiler.hpp"

namespace vkit {
namespace {

bool is_rgb_list(const TomlValue& value) {
    return value.kind == TomlValue::Kind::list && value.children.size() == 3 &&
           value.children[0].kind == TomlValue::Kind::number;
}

Byte read_colour(const TomlValue& value, const std::string& origin, Loading& loading) {
    RgbLevels colour{};
    if (is_rgb_list(value)) {
        std::ranges::transform(value.children, colour.begin(),
                               [](const TomlValue& level) { return level.integer(0, 255); });
    } else if (value.kind == TomlValue::Kind::text) {
        colour = parse_colour(value.text);
    } else {
        value.refuse(R"(a colour like "red", "#FFAA00" or [255, 170, 0], or a list of two)");
    }
    const LedMatch match = compiler_of(loading.controller()).match_colour(loading.kit(), colour);
    if (match.shown != colour) {
        loading.note(origin, fmt::format("{} is rounded to {}, the nearest that this kit shows",
                                         describe_colour(colour), describe_colour(match.shown)));
    }
    return match.code;
}

Bytes read_string_bytes(const TomlValue& value, const Loading& loading) {
    const std::size_t longest = loading.vocabulary().longest_string;
    Bytes bytes;
    if (value.kind == TomlValue::Kind::list) {
        for (const TomlValue& item : value.children) {
            bytes.push_back(low_byte(item.integer(0, 255)));
        }
    } else {
        append(bytes, bytes_of(value.string()));
    }
    if (bytes.size() > longest) {
        throw InputError(fmt::format("'{}' has {} bytes, and the {} keeps {} at most", value.key,
                                     bytes.size(), loading.dialect().short_title(), longest));
    }
    return bytes;
}

}  // namespace

BacklightCodes read_backlight(const TomlValue& value, const std::string& origin, Loading& loading) {
    const std::span<const TomlValue> colours =
        is_rgb_list(value) ? std::span(&value, 1) : value.one_or_more();
    if (colours.size() > 2) {
        value.refuse("one colour, or two that alternate; 'frame_backlights' takes one a frame");
    }
    const Byte on = read_colour(colours[0], origin, loading);
    return {on, colours.size() == 2 ? read_colour(colours[1], origin, loading) : on};
}

KeyStrings read_key_strings(TableReader& table, const Loading& loading) {
    const bool supported = loading.vocabulary().longest_string > 0;
    KeyStrings strings;
    table.read_if(supported, "press_string", [&](const TomlValue& value) {
        strings.press = read_string_bytes(value, loading);
        if (std::ranges::count(strings.press, 0) > 0) {
            throw InputError("'press_string' cannot hold a 00 byte: the " +
                             loading.dialect().short_title() + " stops there");
        }
    });
    table.read_if(supported, "release_string", [&](const TomlValue& value) {
        strings.release = read_string_bytes(value, loading);
    });
    return strings;
}

int read_switch_number(const std::string& key, int count) {
    const int number = whole_number(key).value_or(0);
    if (number < 1 || number > count) {
        throw InputError(
            fmt::format("there is no switch '{}'; they count from 1 to {}", key, count));
    }
    return number;
}

}  // namespace vkit
