#include "controllers/catalogue.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/names.hpp"

namespace vkit {
namespace {
namespace parts {

constexpr Colour none{};
constexpr Colour red{1, 0, 0};
constexpr Colour green{0, 1, 0};
constexpr Colour blue{0, 0, 1};
constexpr Colour yellow{1, 1, 0};
constexpr std::array rgb{red, green, blue};

constexpr Millimetres standard_cap{23.1F, 20.6F};
constexpr Millimetres compact_cap{19.0F, 18.0F};
constexpr Millimetres display_cap{18.4F, 15.8F};

// The compact 64x32's glass and travel are the datasheet's. The other sizes are estimates.
// clang-format off
constexpr Part standard_64x32{"IS15EBFP4RGB-09YN", "pushbutton", Resolution::lcd64x32,
                              standard_cap, {17.0F, 13.0F}, {0.24F, 0.345F}, 1.8F, rgb};
constexpr Part long_travel_64x32{"IS15EBFP4RGB", "long-travel pushbutton", Resolution::lcd64x32,
                                 standard_cap, {17.0F, 13.0F}, {0.24F, 0.345F}, 4.5F, rgb};
constexpr Part compact_64x32{"IS15ESBFP4RGB", "compact pushbutton", Resolution::lcd64x32,
                             compact_cap, {13.0F, 10.7F}, {0.18F, 0.24F}, 1.8F, rgb};
constexpr Part display_64x32{"IS01EBFRGB", "display", Resolution::lcd64x32,
                             display_cap, {13.9F, 10.6F}, {0.2F, 0.285F}, 0, rgb};

constexpr Part standard_36x24{"IS15BBFP4RGB", "RGB pushbutton", Resolution::lcd36x24,
                              standard_cap, {17.0F, 13.0F}, {0.44F, 0.495F}, 4.5F, rgb};
constexpr Part compact_36x24{"IS15BSBFP4RGB", "compact RGB pushbutton", Resolution::lcd36x24,
                             compact_cap, {14.5F, 11.8F}, {0.371F, 0.445F}, 1.8F, rgb};
constexpr Part display_36x24{"IS01BBFRGB", "RGB display", Resolution::lcd36x24,
                             display_cap, {14.4F, 11.8F}, {0.371F, 0.445F}, 0, rgb};
// clang-format on

/// The same switch with other LEDs. The S0205 manual's "Backlight LED Code" table gives the lines.
constexpr Part with_leds(Part part, std::string_view number, std::string_view description,
                         std::array<Colour, 3> leds) {
    part.number = number;
    part.description = description;
    part.leds = leds;
    return part;
}

constexpr Part standard_red_green =
    with_leds(standard_36x24, "IS15BAFP4CF", "red/green pushbutton", {none, red, green});
constexpr Part compact_red_green =
    with_leds(compact_36x24, "IS15BSAFP4CF", "compact red/green pushbutton", {green, red, none});
constexpr Part compact_yellow_green = with_leds(
    compact_36x24, "IS15BSBFP4EF", "compact yellow/green pushbutton", {yellow, green, none});
constexpr Part display_yellow_green =
    with_leds(display_36x24, "IS01BBFEF", "yellow/green display", {yellow, green, none});
constexpr Part logic_board_red_green =
    with_leds(standard_36x24, "IS15BAFP4CF", "red/green pushbutton", {red, green, none});

std::vector<Kit> make_kits() {
    const Part* h = &standard_64x32;
    const Part* s = &long_travel_64x32;
    const Part* c = &compact_64x32;
    const Part* d = &display_64x32;
    using enum Controller;
    // clang-format off
    return {
        {"s02g1", "two 64x32 RGB pushbuttons", s02g1, {h, h}},
        {"s0205", "two 36x24 RGB pushbuttons", s0205, {&standard_36x24, &standard_36x24}},
        {"c1603", "IS-C1603 with sixteen 36x24 pushbuttons", c1603,
         std::vector<const Part*>(16, &standard_36x24)},
        {"spi64x32", "one bare 64x32 pushbutton: port bytes are its SPI bytes", spi64x32, {c}},
        {"IS-ENG-KIT-6-DH", "64x32 display and pushbutton", s02g1, {d, h}},
        {"IS-ENG-KIT-6-SH", "64x32 long-travel and standard pushbuttons", s02g1, {s, h}},
        {"IS-ENG-KIT-6-CH", "64x32 compact and standard pushbuttons", s02g1, {c, h}},
        {"IS-ENG-KIT-6-DC", "64x32 display and compact pushbutton", s02g1, {d, c}},
        {"IS-ENG-KIT-6-DS", "64x32 display and long-travel pushbutton", s02g1, {d, s}},
        {"IS-ENG-KIT-6-CS", "64x32 compact and long-travel pushbuttons", s02g1, {c, s}},
        {"IS-ENG-KIT-6-HH", "two 64x32 standard pushbuttons", s02g1, {h, h}},
        {"IS-ENG-KIT-6-CC", "two 64x32 compact pushbuttons", s02g1, {c, c}},
        {"IS-ENG-KIT-6-SS", "two 64x32 long-travel pushbuttons", s02g1, {s, s}},
        {"IS-ENG-KIT-5-DC", "36x24 RGB display and compact pushbutton", s0205,
         {&display_36x24, &compact_36x24}},
        {"IS-ENG-KIT-5-SC", "36x24 RGB standard and compact pushbuttons", s0205,
         {&standard_36x24, &compact_36x24}},
        {"IS-ENG-KIT-5-BC", "36x24 red/green standard and compact pushbuttons", s0205,
         {&standard_red_green, &compact_red_green}},
        {"IS-ENG-KIT-5-EF", "36x24 yellow/green display and compact pushbutton", s0205,
         {&display_yellow_green, &compact_yellow_green}},
    };
    // clang-format on
}

}  // namespace parts
}  // namespace

std::string_view name_of(Controller controller) {
    return default_kit(controller).name;
}

Resolution resolution_of(Controller controller) {
    return default_kit(controller).parts.front()->resolution;
}

std::string_view level_name(Controller controller) {
    return controller == Controller::s0205 ? "contrast" : "brightness";
}

Colour Part::backlight(bool first, bool second, bool third) const {
    const std::array lit{first, second, third};
    Colour sum;
    for (std::size_t line = 0; line < lit.size(); ++line) {
        if (lit[line]) {
            sum = {std::max(sum.red, leds[line].red), std::max(sum.green, leds[line].green),
                   std::max(sum.blue, leds[line].blue)};
        }
    }
    return sum;
}

std::span<const Kit> all_kits() {
    static const std::vector<Kit> kits = parts::make_kits();
    return kits;
}

const Kit& find_kit(std::string_view name) {
    const std::string wanted = lower_case(name);
    std::vector<std::string> names;
    for (const Kit& kit : all_kits()) {
        if (lower_case(kit.name) == wanted) {
            return kit;
        }
        names.emplace_back(kit.name);
    }
    if (wanted == "is-c1603") {
        return default_kit(Controller::c1603);
    }
    const std::string suggestion = did_you_mean(name, names);
    throw InputError("unknown kit '" + std::string(name) + "'" +
                     (suggestion.empty() ? "; 'vkit kits' lists them" : suggestion));
}

const Kit& default_kit(Controller controller) {
    return *std::ranges::find(all_kits(), controller, &Kit::controller);
}

const Part& bicolour_logic_board_switch() {
    return parts::logic_board_red_green;
}

}  // namespace vkit
