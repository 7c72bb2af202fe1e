#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "ui/look/canvas.hpp"
#include "ui/look/icons.hpp"
#include "ui/platform/imgui_compat.hpp"

// Controls that take their place at ImGui's cursor. Whatever is a std::string_view may be a user's
// text; a `const char*` is ours, and serves as the id and as the name that tests know it by.
namespace vkit::ui {

/// The height of every button and field.
float control_height();

/// Cuts a strip off the top of `area`, and returns the line in it for a row of controls.
Box take_toolbar(Box& area, float margin = 10);

/// Makes `box` a control that draws nothing. True when clicked.
bool hot_spot(const char* id, const Box& box);
/// The same at the cursor. Tests know it by `name`, if there is one.
bool hot_spot(const char* id, float width, float height, std::string_view name = {});
/// Takes up room at the cursor, and returns it. A width of 0 takes the rest of the line.
Box reserve(float width, float height);

enum class Emphasis { plain, primary };

float button_width(std::string_view caption);
bool button(const char* caption, Emphasis emphasis = Emphasis::plain);
bool icon_button(Icon icon, std::string_view tip, ImU32 colour = ink::muted);
/// A button with a chevron, which opens the drop-down of the same id. True when clicked.
bool drop_button(const char* id, std::string_view caption, float width, Face face = Face::body);
float chip_width(std::string_view caption);
/// A small button that is lit in `colour` while it is on. True when clicked.
bool chip(const char* id, std::string_view caption, bool on, ImU32 colour = ink::accent);
/// A sliding switch. True when clicked.
bool toggle(const char* id, bool on);
/// A full-width line of a list, to be written on through last_item_box(). True when clicked.
bool list_row(int id, float height, bool selected = false);
/// A line of a popup, which it closes when clicked.
bool menu_item(const char* caption, std::string_view shortcut = "", bool ticked = false);

struct FieldOptions {
    Face face = Face::body;
    /// 0 takes the rest of the line.
    float width = 0;
    /// Gets the text and whether Up, not Down, was pressed; returns the text to show.
    std::function<std::string(const std::string& text, bool up)> recall;
};

/// True when Enter is pressed.
bool text_field(const char* id, const std::string& hint, std::string& text,
                const FieldOptions& options = {});

void paragraph(std::string_view text, const Pen& pen = {});
/// One line, as tall as a control.
void label(std::string_view text, const Pen& pen = {});
void heading(std::string_view text);
/// For the last control.
void tooltip(std::string_view text);
/// Fills the rest of the window with the reason why there is nothing to show.
void empty_state(std::string_view title, std::string_view advice);

/// Like ImGui::BeginPopup(), but under the last control.
bool begin_drop_down(const char* id, float width, Align align = Align::left);
/// Like ImGui::BeginPopup(), but with a title and in the middle of the window.
bool begin_dialog(const char* id, std::string_view title, float width);

/// A child window that fills `box`, for as long as this lives.
class Region {
public:
    Region(const char* id, const Box& box, bool padded = true, ImGuiWindowFlags flags = 0);
    Region(const Region&) = delete;
    Region& operator=(const Region&) = delete;
    ~Region() { ImGui::EndChild(); }

    static constexpr ImGuiWindowFlags fixed =
        ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse;
};

}  // namespace vkit::ui
