#pragma once

#include <optional>

#include "core/screen.hpp"
#include "project/edit/kit_colours.hpp"

namespace vkit::ui {

/// The kit's colours, worked out once for each kit.
const std::vector<KitColour>& palette_of(const Kit& kit);
Colour light_of(const Kit& kit, Byte code);

/// A row of the colours that have names, and a button for any others. Gives the one clicked.
std::optional<Byte> pick_backlight(const char* id, const Kit& kit, Byte code);

}  // namespace vkit::ui
