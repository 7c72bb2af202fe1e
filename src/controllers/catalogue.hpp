#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/bitmap.hpp"
#include "core/screen.hpp"

namespace vkit {

struct ControllerSpec;

/// Which controller is meant. Each is declared in its family's folder, and spec_of() describes it.
struct Controller {
    /// As --kit takes it: "s02g1".
    const char* name = "";

    constexpr bool operator==(const Controller& other) const {
        return std::string_view(name) == other.name;
    }
};

inline std::string_view name_of(Controller controller) {
    return controller.name;
}

struct Millimetres {
    float width = 0;
    float height = 0;
    bool operator==(const Millimetres&) const = default;
};

/// One of NKK's switches or displays.
struct SwitchType {
    std::string_view number;
    std::string_view description;
    Resolution resolution{};
    Millimetres keycap;
    Millimetres viewing_area;
    /// From the centre of one pixel to the next.
    Millimetres pixel_pitch;
    /// 0 for a display, which cannot be pressed: a small button on the board closes its contact.
    float travel_mm = 0;
    /// The light from each of the three LED lines, in the order of an LED code's bits, high first.
    std::array<Colour, 3> leds;

    bool is_display() const { return travel_mm == 0; }

    /// The backlight with each LED line on or off.
    Colour backlight(bool first, bool second, bool third) const;
};

/// A controller with its switches: what --kit names.
struct Kit {
    std::string_view name;
    std::string_view description;
    Controller controller{};
    /// One for each position on the board.
    std::vector<const SwitchType*> parts;

    const ControllerSpec& spec() const;
};

std::span<const Kit> all_kits();

/// Finds a kit by name or part number, in any letter case. Throws InputError.
const Kit& find_kit(std::string_view name);

/// The kit that a controller's name alone stands for.
const Kit& default_kit(Controller controller);

/// The kit for a user who names none.
const Kit& default_kit();

}  // namespace vkit
