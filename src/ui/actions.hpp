#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "ui/model/traffic_log.hpp"

namespace vkit::ui {

struct Context;

/// What a button, a menu and a keyboard shortcut can all ask for.
enum class Action {
    pause,
    step_tick,
    step_event,
    step_line,
    power,
    choose_kit,
    new_project,
    open_file,
    undo,
    redo,
    touch_up,
    send_to_kit,
    screenshot,
    gif,
    save_page,
    save_test,
    record,
    type_command,
    search,
    next_warning,
    next_unit,
    mute,
    present,
    zoom_in,
    zoom_out,
    zoom_reset,
    help,
    confirm_overwrite,
    reveal_row,
    quit,
};

struct Shortcut {
    Action action{};
    /// SDL's name for the key, after "Ctrl+" if that is held.
    const char* keys = "";
    const char* description = "";
};

std::span<const Shortcut> all_shortcuts();
std::optional<Action> action_for(std::string_view keys);
/// Empty if the action has no shortcut.
std::string_view keys_of(Action action);
/// A tooltip: "Pause (Space)".
std::string with_keys(std::string_view text, Action action);

void perform(Action action, Context& context);

/// Opens Traffic on this line, selected, and lifts any filter that hides it.
void reveal_row(Context& context, const TrafficLog::Line& line);
/// Once for each hit of a breakpoint, reveals the row that it is about.
void reveal_hit(Context& context);

}  // namespace vkit::ui
