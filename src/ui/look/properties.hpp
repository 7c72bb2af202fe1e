#pragma once

#include <span>

#include "controllers/inspection.hpp"
#include "ui/look/canvas.hpp"

// Names on the left and values on the right. A value that is too long goes under its name.
namespace vkit::ui {

float properties_height(std::span<const Property> properties, float width);
void draw_properties(std::span<const Property> properties, Box area);

}  // namespace vkit::ui
