#include "project/backlight.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

#include "core/error.hpp"
#include "core/names.hpp"
#include "project/compile/compiler.hpp"

namespace vkit {
namespace {

struct NamedColour {
    std::string_view name;
    RgbLevels levels;
};

constexpr std::array<NamedColour, 13> named_colours{{
    {"off", {0x00, 0x00, 0x00}},
    {"black", {0x00, 0x00, 0x00}},
    {"red", {0xFF, 0x00, 0x00}},
    {"green", {0x00, 0xFF, 0x00}},
    {"blue", {0x00, 0x00, 0xFF}},
    {"yellow", {0xFF, 0xFF, 0x00}},
    {"amber", {0xFF, 0xAA, 0x00}},
    {"orange", {0xFF, 0x55, 0x00}},
    {"cyan", {0x00, 0xFF, 0xFF}},
    {"magenta", {0xFF, 0x00, 0xFF}},
    {"purple", {0xAA, 0x00, 0xFF}},
    {"pink", {0xFF, 0x55, 0xAA}},
    {"white", {0xFF, 0xFF, 0xFF}},
}};

/// Bit 0 of `lines` is the part's first LED line.
RgbLevels light_of(const SwitchType& part, int lines) {
    const Colour light = part.backlight(bit(lines, 0), bit(lines, 1), bit(lines, 2));
    const auto level = [](float share) { return static_cast<int>(std::lround(share * 255)); };
    return {level(light.red), level(light.green), level(light.blue)};
}

/// The switches of one kit may be wired differently, and a screen has one code for them all.
int nearest_lines(const Kit& kit, const RgbLevels& colour) {
    const bool lit = colour != RgbLevels{};
    int best = 0;
    int least = std::numeric_limits<int>::max();
    for (int lines = 0; lines < 8; ++lines) {
        int distance = std::popcount(static_cast<unsigned>(lines));
        for (const SwitchType* part : kit.parts) {
            const RgbLevels light = light_of(*part, lines);
            for (int channel = 0; channel < 3; ++channel) {
                distance += (light[channel] - colour[channel]) * (light[channel] - colour[channel]);
            }
            // An unlit screen cannot be read, so any colour is nearer than none.
            distance += lit && light == RgbLevels{} ? 3 * 255 * 255 : 0;
        }
        if (distance < least) {
            least = distance;
            best = lines;
        }
    }
    return best;
}

}  // namespace

RgbLevels parse_colour(std::string_view text) {
    if (text.starts_with('#')) {
        const std::size_t width = (text.size() - 1) / 3;
        const bool digits = std::ranges::all_of(
            bytes_of(text.substr(1)), [](Byte digit) { return hex_value(digit).has_value(); });
        if (!digits || (text.size() != 4 && text.size() != 7)) {
            throw InputError(fmt::format("'{}' is no colour; write it like \"#FFAA00\"", text));
        }
        RgbLevels colour{};
        for (std::size_t channel = 0; channel < 3; ++channel) {
            const ByteSpan pair = bytes_of(text).subspan(1 + channel * width, width);
            colour[channel] = *hex_value(pair.front()) << 4 | *hex_value(pair.back());
        }
        return colour;
    }
    std::vector<std::string> names;
    for (const NamedColour& colour : named_colours) {
        if (colour.name == lower_case(text)) {
            return colour.levels;
        }
        names.emplace_back(colour.name);
    }
    const std::string hint = did_you_mean(text, names);
    names.emplace_back("\"#RRGGBB\"");
    throw InputError(fmt::format("unknown colour '{}'{}", text,
                                 hint.empty() ? "; use " + list_choices(names) : hint));
}

std::string describe_colour(const RgbLevels& colour) {
    const auto* const named = std::ranges::find(named_colours, colour, &NamedColour::levels);
    return named != named_colours.end()
               ? std::string(named->name)
               : fmt::format("#{:02X}{:02X}{:02X}", colour[0], colour[1], colour[2]);
}

LedMatch match_led_lines(const Kit& kit, const RgbLevels& colour) {
    const int lines = nearest_lines(kit, colour);
    return {low_byte(lines), light_of(*kit.parts.front(), lines)};
}

BacklightCodes steady_backlight(const Kit& kit, std::string_view colour) {
    const Byte code = compiler_of(kit.controller).match_colour(kit, parse_colour(colour)).code;
    return {code, code};
}

}  // namespace vkit
