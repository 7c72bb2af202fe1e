#pragma once

#include <imgui.h>

#include <string_view>

#include "ui/look/theme.hpp"

// Drawing at a given place in the current window. Text is never read as a format or an id.
namespace vkit::ui {

struct Box {
    float x = 0;
    float y = 0;
    float width = 0;
    float height = 0;

    float right() const { return x + width; }
    float bottom() const { return y + height; }
    ImVec2 min() const { return {x, y}; }
    ImVec2 max() const { return {right(), bottom()}; }
    ImVec2 size() const { return {width, height}; }
    ImVec2 centre() const { return {x + width / 2, y + height / 2}; }

    Box inset(float across, float down) const;
    /// A box of this size in the middle, on whole pixels.
    Box centred(float new_width, float new_height) const;

    // These cut a strip off the box, and return it.
    Box take_left(float length);
    Box take_right(float length);
    Box take_top(float length);
    Box take_bottom(float length);
};

enum class Align { left, centre, right };

struct Pen {
    Face face = Face::body;
    ImU32 colour = ink::text;
    Align align = Align::left;
};

/// What is left of the current window, from the cursor on.
Box remaining_box();
Box last_item_box();
/// Puts the next control at the top left corner of `box`.
void place_in(const Box& box);

void fill(const Box& box, ImU32 colour, float rounding = 0);
void outline(const Box& box, ImU32 colour, float rounding = 0, float thickness = 1);
void dot(ImVec2 centre, float radius, ImU32 colour);
/// A hairline, as a box of this width or height.
void rule_across(float x, float y, float width, ImU32 colour = ink::line);
void rule_down(float x, float y, float height, ImU32 colour = ink::line);
/// A hairline on the left of a box that stands `beside` its neighbour, or else on its top.
void rule_off(const Box& box, bool beside, ImU32 colour = ink::line);

/// With a `wrap` width, the text is broken into lines.
ImVec2 measure(std::string_view text, Face face = Face::body, float wrap = 0);
/// One line, centred in the box's height, and cut short with an ellipsis if it is too long.
void write(const Box& box, std::string_view text, const Pen& pen = {});
/// Writes at the end of `line` that the pen is aligned to, and cuts off that much and a `gap`.
void write_next(Box& line, std::string_view text, float gap, const Pen& pen = {});
/// As many lines as it takes, from the top of the box.
void write_wrapped(const Box& box, std::string_view text, const Pen& pen = {});

}  // namespace vkit::ui
