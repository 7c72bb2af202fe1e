#pragma once

#include <string>
#include <string_view>

#include "ui/look/canvas.hpp"

// The lettering around the keycaps.
namespace vkit::ui {

struct Context;

struct KeyCaption {
    std::string number;
    std::string hotkey;
    std::string address;
    std::string_view name;
    bool pressed = false;
    bool latched = false;
};

/// On one line, or stacked if the area is tall and narrow. What does not fit is left out: the name
/// first, and the number last.
void draw_key_caption(const Box& area, const KeyCaption& caption);

/// What is in the emulator, and what else it has: a buzzer or an SS line.
void draw_stage_header(Context& context, Box area);
/// How to use the keys, or why they do nothing.
void draw_stage_footer(const Context& context, const Box& area, bool folded);
/// One unit of a bus: its id, its state, and whether it is the chosen one.
void draw_unit_frame(Context& context, int unit, const Box& area);

}  // namespace vkit::ui
