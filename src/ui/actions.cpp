#include "ui/actions.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "ui/context.hpp"
#include "ui/model/wording.hpp"
#include "ui/opening.hpp"

namespace vkit::ui {
namespace {

constexpr auto shortcuts = std::to_array<Shortcut>({
    {Action::pause, "Space", "Pause or resume"},
    {Action::step_tick, "F7", "Step one tick"},
    {Action::step_event, "F8", "Step to the next event"},
    {Action::step_line, "F10", "Play a scenario's next line"},
    {Action::power, "Ctrl+P", "Power off or on"},
    {Action::choose_kit, "Ctrl+K", "Choose a kit"},
    {Action::new_project, "Ctrl+N", "Start a project"},
    {Action::undo, "Ctrl+Z", "Undo an edit"},
    {Action::redo, "Ctrl+Y", "Redo it"},
    {Action::open_file, "Ctrl+O", "Open files"},
    {Action::screenshot, "F12", "Save a screenshot"},
    {Action::gif, "Ctrl+G", "Start or stop a GIF"},
    {Action::save_test, "Ctrl+T", "Save the run as a test"},
    {Action::record, "Ctrl+R", "Start or stop recording"},
    {Action::type_command, "Ctrl+L", "Type a command"},
    {Action::search, "Ctrl+F", "Search the traffic"},
    {Action::next_warning, "F4", "Go to the next warning"},
    {Action::next_unit, "Tab", "Choose the next unit"},
    {Action::mute, "Ctrl+M", "Mute the buzzer"},
    {Action::present, "F11", "Present the panel alone"},
    {Action::zoom_in, "Ctrl+=", "Larger text"},
    {Action::zoom_out, "Ctrl+-", "Smaller text"},
    {Action::zoom_reset, "Ctrl+0", "Normal text"},
    {Action::help, "F1", "This list"},
    {Action::quit, "Ctrl+Q", "Quit"},
});

/// Asks for a file's name, and hands it to a method as its `path`.
void ask_to_save(Context& context, const char* title, const std::string& extension,
                 const char* method, const char* news) {
    Client& client = context.client;
    context.files.ask_to_save(title, std::string(client.board().kit().name) + extension,
                              [&client, method, news](const std::string& path) {
                                  client.call(method, {{"path", path}}, news + path);
                              });
}

void toggle_recording(Context& context) {
    const std::string& path = context.client.status().recording;
    if (path.empty()) {
        ask_to_save(context, "Record a scenario", ".vks", "record_run", "Recording to ");
    } else {
        context.client.call("stop_recording", {}, "Saved " + path);
    }
}

/// A film that cannot be written is kept, so the user may choose another place for it.
void save_film(Context& context, const std::string& path) {
    context.client.call_then(
        "stop_film", {{"path", path}}, [&context, path](const CallResult& result) {
            if (result.error.empty()) {
                return context.client.notices.tell("Saved " + path);
            }
            context.client.notices.complain(result.error);
            context.files.ask_to_save(
                "Save the GIF elsewhere", file_name_of(path),
                [&context](const std::string& other) { save_film(context, other); });
        });
}

void toggle_film(Context& context) {
    const Client& client = context.client;
    if (client.awaits("film") || client.awaits("stop_film")) {
        return;
    }
    if (client.status().film.empty()) {
        ask_to_save(context, "Film a GIF", ".gif", "film", "Filming to ");
    } else {
        save_film(context, client.status().film);
    }
}

void change_zoom(Preferences& preferences, int percent) {
    preferences.zoom_percent =
        std::clamp(percent, Preferences::min_zoom_percent, Preferences::max_zoom_percent);
}

}  // namespace

std::span<const Shortcut> all_shortcuts() {
    return shortcuts;
}

std::optional<Action> action_for(std::string_view keys) {
    const auto found = std::ranges::find(shortcuts, keys, &Shortcut::keys);
    return found == shortcuts.end() ? std::nullopt : std::optional(found->action);
}

std::string_view keys_of(Action action) {
    const auto found = std::ranges::find(shortcuts, action, &Shortcut::action);
    return found == shortcuts.end() ? "" : found->keys;
}

std::string with_keys(std::string_view text, Action action) {
    return std::string(text) + "  (" + std::string(keys_of(action)) + ")";
}

void reveal_row(Context& context, const TrafficLog::Line& line) {
    TrafficFilter& filter = context.preferences.filter;
    if (!filter.passes(line.row)) {
        filter.search.clear();
    }
    if (!filter.passes(line.row)) {
        filter = {.animation = line.row.kind == TrafficRow::Kind::animation};
    }
    context.revealed_row = line.serial;
    perform(Action::reveal_row, context);
}

void reveal_hit(Context& context) {
    const std::optional<BreakpointHit>& hit = context.client.status().hit;
    const auto& lines = context.client.traffic.conversation();
    const auto last_of = [&](TrafficRow::Kind kind) {
        return std::find_if(lines.rbegin(), lines.rend(), [&](const TrafficLog::Line& line) {
            return line.row.kind == kind && line.row.time == hit->time;
        });
    };
    const auto stop = hit ? last_of(TrafficRow::Kind::stop) : lines.rend();
    if (stop != lines.rend() && std::exchange(context.last_hit_row, stop->serial) != stop->serial) {
        // Animation is kept apart, and a row that repeats is folded into the first.
        const auto cause = last_of(hit->row);
        reveal_row(context, cause != lines.rend() ? *cause : *stop);
    }
}

void perform(Action action, Context& context) {
    constexpr int zoom_step = 10;
    Client& client = context.client;
    Preferences& preferences = context.preferences;
    switch (action) {
    case Action::pause:
        return client.call(client.status().paused ? "resume" : "pause");
    case Action::step_tick:
        return client.call("step");
    case Action::step_event:
        return client.call("step_event");
    case Action::step_line:
        return client.call("step_line");
    case Action::power:
        return client.call("power", {{"on", !client.board().powered()}});
    case Action::open_file:
        return context.files.ask_to_open(
            "Open a project, pictures, a workbook or a scenario",
            [&context](const auto& paths) { open_paths(context, paths); });
    case Action::screenshot:
        return ask_to_save(context, "Save a screenshot", ".png", "screenshot", "Saved ");
    case Action::gif:
        return toggle_film(context);
    case Action::save_page:
        return ask_to_save(context, "Save a page that plays", ".html", "page", "Saved ");
    case Action::save_test:
        return ask_to_save(context, "Save as a test", ".vks", "save_scenario", "Saved ");
    case Action::record:
        return toggle_recording(context);
    case Action::next_warning:
        if (const auto* line = client.traffic.warning_after(context.revealed_row)) {
            reveal_row(context, *line);
        }
        return;
    case Action::next_unit:
        context.unit = (context.unit + 1) % client.board().unit_count();
        return;
    case Action::mute:
        preferences.muted = !preferences.muted;
        return;
    case Action::present:
        context.presenting = !context.presenting;
        return;
    case Action::zoom_in:
        return change_zoom(preferences, preferences.zoom_percent + zoom_step);
    case Action::zoom_out:
        return change_zoom(preferences, preferences.zoom_percent - zoom_step);
    case Action::zoom_reset:
        return change_zoom(preferences, 100);
    case Action::quit:
        return client.call("quit");
    case Action::reveal_row:
    case Action::type_command:
    case Action::search:
    case Action::choose_kit:
    case Action::new_project:
    case Action::touch_up:
    case Action::send_to_kit:
        context.presenting = false;
        [[fallthrough]];
    case Action::help:
    case Action::undo:
    case Action::redo:
    case Action::confirm_overwrite:
        context.asked = action;
    }
}

}  // namespace vkit::ui
