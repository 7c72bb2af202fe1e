#pragma once

#include <string>
#include <vector>

#include "project/backlight.hpp"

namespace vkit {

struct KitColour {
    /// As a project spells it.
    std::string name;
    LedMatch light;
};

/// Every backlight that the kit can show, once each: those with names, and then the rest.
std::vector<KitColour> colours_of(const Kit& kit);

/// The first, if none has that code.
const KitColour& colour_with(const std::vector<KitColour>& colours, Byte code);

}  // namespace vkit
