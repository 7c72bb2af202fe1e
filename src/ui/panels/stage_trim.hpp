#pragma once

#include <string>
#include <string_view>

#include "ui/look/canvas.hpp"

// The lettering around the keycaps.
namespace vkit::ui {

struct Context;

struct KeyCaption {
    std::string hotkey;
    std::string address;
    std::string_view name;
    bool pressed = false;
    bool latched = false;
};

/// Leaves out what does not fit: the name first, then the address.
void draw_key_caption(const Box& area, const KeyCaption& caption);

/// What is on the bench, and what else it has: a buzzer, an SS line, several units.
void draw_stage_header(Context& context, Box area);
/// How to use the keys, or why they do nothing.
void draw_stage_footer(const Context& context, const Box& area);

}  // namespace vkit::ui
