#pragma once

#include "controllers/catalogue.hpp"

/// NKK's switches and displays.
namespace vkit::parts {

inline constexpr Colour none{};
inline constexpr Colour red{1, 0, 0};
inline constexpr Colour green{0, 1, 0};
inline constexpr Colour blue{0, 0, 1};
inline constexpr Colour yellow{1, 1, 0};
inline constexpr Colour white{1, 1, 1};
inline constexpr std::array rgb{red, green, blue};

inline constexpr Millimetres standard_cap{23.1F, 20.6F};
inline constexpr Millimetres compact_cap{19.0F, 18.0F};
inline constexpr Millimetres display_cap{18.4F, 15.8F};

// The compact 64x32's glass and travel are the datasheet's. The other sizes are estimates.
// clang-format off
inline constexpr SwitchType standard_64x32{"IS15EBFP4RGB-09YN", "pushbutton", Resolution::lcd64x32,
                              standard_cap, {17.0F, 13.0F}, {0.24F, 0.345F}, 1.8F, rgb};
inline constexpr SwitchType long_travel_64x32{"IS15EBFP4RGB", "long-travel pushbutton", Resolution::lcd64x32,
                                 standard_cap, {17.0F, 13.0F}, {0.24F, 0.345F}, 4.5F, rgb};
inline constexpr SwitchType compact_64x32{"IS15ESBFP4RGB", "compact pushbutton", Resolution::lcd64x32,
                             compact_cap, {13.0F, 10.7F}, {0.18F, 0.24F}, 1.8F, rgb};
inline constexpr SwitchType display_64x32{"IS01EBFRGB", "display", Resolution::lcd64x32,
                             display_cap, {13.9F, 10.6F}, {0.2F, 0.285F}, 0, rgb};

inline constexpr SwitchType standard_36x24{"IS15BBFP4RGB", "RGB pushbutton", Resolution::lcd36x24,
                              standard_cap, {17.0F, 13.0F}, {0.44F, 0.495F}, 4.5F, rgb};
inline constexpr SwitchType compact_36x24{"IS15BSBFP4RGB", "compact RGB pushbutton", Resolution::lcd36x24,
                             compact_cap, {14.5F, 11.8F}, {0.371F, 0.445F}, 1.8F, rgb};
inline constexpr SwitchType display_36x24{"IS01BBFRGB", "RGB display", Resolution::lcd36x24,
                             display_cap, {14.4F, 11.8F}, {0.371F, 0.445F}, 0, rgb};
// clang-format on

/// The same switch with other LEDs. The S0205 manual's "Backlight LED Code" table gives the lines.
constexpr SwitchType with_leds(SwitchType part, std::string_view number,
                               std::string_view description, std::array<Colour, 3> leds) {
    part.number = number;
    part.description = description;
    part.leds = leds;
    return part;
}

inline constexpr SwitchType standard_red_green =
    with_leds(standard_36x24, "IS15BAFP4CF", "red/green pushbutton", {none, red, green});
inline constexpr SwitchType compact_red_green =
    with_leds(compact_36x24, "IS15BSAFP4CF", "compact red/green pushbutton", {green, red, none});
inline constexpr SwitchType compact_yellow_green = with_leds(
    compact_36x24, "IS15BSBFP4EF", "compact yellow/green pushbutton", {yellow, green, none});
inline constexpr SwitchType display_yellow_green =
    with_leds(display_36x24, "IS01BBFEF", "yellow/green display", {yellow, green, none});
inline constexpr SwitchType logic_board_red_green =
    with_leds(standard_36x24, "IS15BAFP4CF", "red/green pushbutton", {red, green, none});

/// The manual names no such part, so it bears the number of a board that takes it (ruling C18).
inline constexpr SwitchType logic_board_single_colour =
    with_leds(standard_36x24, "IS-L0205-C", "single-colour pushbutton", {white, none, none});

}  // namespace vkit::parts
