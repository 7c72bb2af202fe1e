#pragma once

#include <string_view>

#include "ui/look/canvas.hpp"

// A list of the controls and the text of a frame, through which tests work the window by name. It
// is kept only while VKIT_WINDOW_INVENTORY names a file. tests/e2e/window.py reads that file.
namespace vkit::ui::inventory {

enum class Kind { control, text };

void begin_frame();
/// Notes the part of `box` that is in sight, under the name of the current region or popup.
void add(Kind kind, std::string_view name, const Box& box);
/// Writes the latest frame's list, if it has changed. Throws Failure.
void publish();

}  // namespace vkit::ui::inventory
