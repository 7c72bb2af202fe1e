#pragma once

#include "ui/look/canvas.hpp"

namespace vkit::ui {

struct Context;

/// While a scenario is on the bench: its line, its verdict and its buttons, in a strip that is cut
/// off the bottom of `area`.
void draw_player(Context& context, Box& area);

}  // namespace vkit::ui
