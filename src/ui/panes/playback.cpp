#include <algorithm>
#include <utility>

#include "ui/context.hpp"
#include "ui/look/widgets.hpp"
#include "ui/model/wording.hpp"
#include "ui/opening.hpp"
#include "ui/panes/panes.hpp"

namespace vkit::ui {
namespace {

/// The words, and their colour.
std::pair<std::string, ImU32> verdict_of(const PlaybackStatus& playback, bool paused) {
    const std::string place = file_name_of(playback.file) + ":" + std::to_string(playback.line);
    switch (playback.state) {
    case PlaybackStatus::State::passed:
        return {file_name_of(playback.path) + " has passed", ink::green};
    case PlaybackStatus::State::failed:
        return {"Failed at " + place, ink::red};
    case PlaybackStatus::State::abandoned:
        return {"You took over at " + place, ink::muted};
    default:
        return {(paused ? "Paused at " : "Playing ") + place, ink::muted};
    }
}

void draw_playback_buttons(Context& context, const PlaybackStatus& playback, Box& line) {
    const bool playing = playback.state == PlaybackStatus::State::playing;
    const bool paused = context.client.status().paused;
    const auto next_button = [&](const char* caption, Emphasis emphasis = Emphasis::plain) {
        place_in(line.take_right(button_width(caption) + px(6)));
        return button(caption, emphasis);
    };
    place_in(line.take_right(control_height()));
    if (icon_button(Icon::close, "Put the scenario away")) {
        context.client.call("stop_playing");
    }
    if (next_button("Start over")) {
        play_scenario(context, playback.path, true);
    }
    if (!playing) {
        return;
    }
    if (next_button("Next line")) {
        perform(Action::step_line, context);
    }
    tooltip(with_keys("Play one line", Action::step_line));
    if (paused && next_button("Play", Emphasis::primary)) {
        perform(Action::pause, context);
    }
}

}  // namespace

void draw_playback(Context& context, Box& area) {
    const EmulatorStatus& status = context.client.status();
    if (!status.playback) {
        return;
    }
    const PlaybackStatus& playback = *status.playback;
    // The Traffic tab has the rest.
    const std::string why =
        playback.report.substr(0, playback.report.find("  traffic just before"));
    const float wrap = area.width - px(48);
    const float report_height =
        why.empty() ? 0
                    : std::min(measure(why, Face::small_mono, wrap).y + px(12), area.height / 3);
    Box strip = area.take_bottom(control_height() + px(16) + report_height);
    const Region region("player", strip, false, Region::fixed);
    fill(strip, ink::surface);
    rule_across(strip.x, strip.y, strip.width);

    Box line = take_toolbar(strip, 8);
    draw_playback_buttons(context, playback, line);
    const auto [verdict, colour] = verdict_of(playback, status.paused);
    write(line.take_left(std::min(measure(verdict).x + px(18), line.width / 2)), verdict,
          {Face::body, colour});
    if (playback.state != PlaybackStatus::State::passed) {
        write(line.take_left(line.width - px(12)), playback.text, {Face::mono});
    }
    if (report_height > 0) {
        const Region report("report", strip.inset(px(14), 0), false);
        write_wrapped(reserve(wrap, measure(why, Face::small_mono, wrap).y), why,
                      {Face::small_mono, ink::muted});
    }
}

}  // namespace vkit::ui
