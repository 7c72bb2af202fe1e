#include "project/backlight.hpp"

#include <fmt/core.h>

#include <bit>
#include <cmath>
#include <limits>

#include "core/names.hpp"
#include "core/strings.hpp"
#include "project/compile/compiler.hpp"

namespace vkit {
namespace {

constexpr std::array<std::pair<std::string_view, RgbLevels>, 13> colour_names{{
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
        const std::optional<int> number = whole_number(text.substr(1), 16);
        if (!number || (text.size() != 4 && text.size() != 7)) {
            throw InputError(fmt::format("'{}' is no colour; write it like \"#FFAA00\"", text));
        }
        const int bits = text.size() == 4 ? 4 : 8;
        const int full = (1 << bits) - 1;
        const auto level = [&](int place) { return (*number >> place * bits & full) * 255 / full; };
        return {level(2), level(1), level(0)};
    }
    std::vector<std::string> names;
    for (const auto& [name, levels] : colour_names) {
        if (name == lower_case(text)) {
            return levels;
        }
        names.emplace_back(name);
    }
    const std::string hint = did_you_mean(text, names);
    names.emplace_back("\"#RRGGBB\"");
    throw InputError(fmt::format("unknown colour '{}'{}", text,
                                 hint.empty() ? "; use " + list_choices(names) : hint));
}

std::string describe_colour(const RgbLevels& colour) {
    for (const auto& [name, levels] : colour_names) {
        if (levels == colour) {
            return std::string(name);
        }
    }
    return fmt::format("#{:02X}{:02X}{:02X}", colour[0], colour[1], colour[2]);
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
