#include "emulator/playback.hpp"

#include <algorithm>

#include "core/error.hpp"

namespace vkit {

void Playback::start(CueSheet sheet, bool overwrite_flash) {
    // So that no later part is refused half-way.
    for (const CueSheet::Cue& cue : sheet.cues) {
        if (const auto* part = std::get_if<CueSheet::Start>(&cue.action)) {
            loader_.check_may_replace(part->contents->board, overwrite_flash);
        }
    }
    sheet_ = std::move(sheet);
    next_ = 0;
    on_track_ = true;
    allowance_.reset();
    take_cue();
}

void Playback::close() {
    on_track_ = false;
    sheet_ = {};
    queue_next_cue();
}

std::optional<PlaybackStatus> Playback::status() const {
    using State = PlaybackStatus::State;
    if (sheet_.cues.empty()) {
        return std::nullopt;
    }
    const bool over = next_ == sheet_.cues.size();
    const CueSheet::Line& line = sheet_.lines[sheet_.cues[next_ - 1].line];
    return PlaybackStatus{.path = sheet_.path,
                          .state = over ? (sheet_.report.empty() ? State::passed : State::failed)
                                   : on_track_ ? State::playing
                                               : State::abandoned,
                          .file = line.file,
                          .line = line.number,
                          .text = line.text,
                          .report = over ? sheet_.report : ""};
}

bool Playback::take_cue() {
    const bool last = next_ + 1 == sheet_.cues.size();
    if (allowance_ && !last && !sheet_.cues[next_].continues) {
        if (*allowance_ == 0) {
            queue_next_cue();
            return false;
        }
        --*allowance_;
    }
    performing_ = true;
    try {
        perform(sheet_.cues[next_++]);
    } catch (const InputError& error) {
        abandon(error.what());
    }
    performing_ = false;
    within_reach_.second = next_;
    queue_next_cue();
    if (last) {
        journal_.stop(sheet_.report.empty() ? sheet_.path + " has passed"
                                            : sheet_.report.substr(0, sheet_.report.find('\n')));
    }
    return playing();
}

bool Playback::in_mid_line() const {
    return !playing() || sheet_.cues[next_].time > hardware_.now() || sheet_.cues[next_].continues;
}

void Playback::queue_next_cue() {
    inputs_.drop_from(InputSource::scenario);
    if (playing()) {
        inputs_.add(sheet_.cues[next_].time, InputSource::scenario, NextCue{});
    }
    line_.hold_host(playing());
}

void Playback::perform(const CueSheet::Cue& cue) {
    // The user's own snapshots keep their names.
    const std::string prefix = "scenario: ";
    if (const auto* input = std::get_if<Input>(&cue.action)) {
        timeline_.apply(*input);
    } else if (const auto* snapshot = std::get_if<CueSheet::Snapshot>(&cue.action)) {
        timeline_.snapshot(prefix + snapshot->name);
    } else if (const auto* restore = std::get_if<CueSheet::Restore>(&cue.action)) {
        timeline_.restore(prefix + restore->name);
        within_reach_.first = next_;
    } else if (const auto* part = std::get_if<CueSheet::Start>(&cue.action)) {
        loader_.open_for_scenario(part->contents, part->seed, sheet_.path);
        within_reach_.first = next_;
    }
}

void Playback::limit_lines(std::optional<std::int64_t> count) {
    allowance_ = count && in_mid_line() ? *count - 1 : count;
}

void Playback::on_change() {
    if (!performing_) {
        abandon("the kit has been given something that is not in it");
    }
}

void Playback::on_rewind() {
    // A cue that restarts a rewound kit takes it back to the present first.
    if (on_track_ && !performing_) {
        const auto cues = sheet_.cues.begin();
        next_ = std::ranges::upper_bound(cues + static_cast<std::ptrdiff_t>(within_reach_.first),
                                         cues + static_cast<std::ptrdiff_t>(within_reach_.second),
                                         hardware_.now(), {}, &CueSheet::Cue::time) -
                cues;
        queue_next_cue();
    }
}

void Playback::abandon(const std::string& why) {
    const bool was_playing = playing();
    on_track_ = false;
    if (was_playing) {
        journal_.note(sheet_.path + " plays no further: " + why);
        queue_next_cue();
    }
}

}  // namespace vkit
