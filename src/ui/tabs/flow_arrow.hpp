#pragma once

#include <array>

#include "ui/look/canvas.hpp"

namespace vkit::ui {

/// The control points of a Bezier curve.
using Curve = std::array<ImVec2, 4>;

/// Forward arrows run above the nodes' middles and returning ones below, so a pair stays apart.
/// `reach` is how far an arrow swings out from a node.
Curve route(const Box& from, const Box& to, bool is_press, float reach);

void draw_arrow(const Curve& curve, ImU32 colour, float thickness);

}  // namespace vkit::ui
