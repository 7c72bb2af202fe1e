#pragma once

#include "ui/look/canvas.hpp"

// The parts of the window that keep no state.
namespace vkit::ui {

struct Context;
class KitChooser;
class Notices;

/// The kit, its port, the clock's controls, and the menus.
void draw_bar(Context& context, KitChooser& kit_chooser, const Box& area);
/// While a scenario is in the emulator: its line, its verdict and its buttons, in a strip that is
/// cut off the bottom of `area`.
void draw_playback(Context& context, Box& area);

// These appear over the rest.
void draw_help(Context& context);
void draw_overwrite_question(Context& context);
/// At the foot of `area`.
void draw_notices(Notices& notices, const Box& area);

}  // namespace vkit::ui
