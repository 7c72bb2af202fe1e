#pragma once

#include <optional>
#include <set>
#include <string>

#include "ui/look/widgets.hpp"

namespace vkit::ui {

/// Starts a line of a form with its caption. The controls follow.
void form_row(std::string_view caption);
/// Puts the next control on the same line if it fits, or else under the line's first.
void form_next(float width);

/// A chip that names a switch, counted from 0. All are equally wide.
bool switch_chip(int position, bool on, ImU32 colour);
/// One of those for each of `count` switches, in rows. Gives the one clicked.
std::optional<int> pick_switch(int count, int lit, ImU32 colour = ink::accent);

/// True when `value` has been moved.
bool slider(const char* id, int& value, int min, int max, float width);

/// A field for a value that lives in the project. It follows the project, but for what the user is
/// typing into it.
class LiveField {
public:
    /// `owner` says whose value it is. `busy` is true while edits are on their way.
    void follow(const std::string& owner, const std::string& value, bool busy);

    /// One line. Gives the text when it has been changed and left.
    std::optional<std::string> draw_line(const char* id, const std::string& hint, float width);
    /// Gives the text at every change.
    std::optional<std::string> draw_lines(const char* id, const char* hint, float width, int lines);

private:
    std::string owner_;
    std::string value_;
    std::string text_;
    /// What is on its way to the project, and so is no news when it comes back.
    std::set<std::string> sent_;
    bool active_ = false;
    /// The field's id. ImGui would otherwise keep the text of a field that has the keyboard.
    int edition_ = 0;
};

}  // namespace vkit::ui
