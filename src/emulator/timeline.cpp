#include "emulator/timeline.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>

#include "core/collect.hpp"
#include "core/error.hpp"
#include "core/names.hpp"

namespace vkit {
namespace {

constexpr Duration history_length = 1min;

}  // namespace

bool same_wiring(const Board& a, const Board& b) {
    return a.kit().controller == b.kit().controller && a.unit_count() == b.unit_count();
}

Timeline::Timeline(SaveState& state, Follower& follower, Captures& captures, Journal& journal)
    : state_(state),
      follower_(follower),
      captures_(captures),
      journal_(journal),
      input_history_(state.hardware) {
    keep_copy();
}

void Timeline::run_until(Time limit) {
    branch();
    do {
        const Time from = state_.hardware.now();
        state_.hardware.run_until(captures_.next_stop(limit), follower_);
        captures_.on_run(from);
    } while (state_.hardware.now() < limit);
    keep_copy_if_due();
}

void Timeline::apply(const Input& input) {
    state_.hardware.check(input);
    branch();
    keep_copy_if_due();
    captures_.on_input(input);
    state_.hardware.apply(input, follower_);
    input_history_.add(state_.hardware.now(), input);
    follower_.on_input();
}

void Timeline::restart(SaveState fresh) {
    if (!same_wiring(state_.hardware.board(), fresh.hardware.board())) {
        snapshots_.clear();
        snapshots_of_past_.clear();
        input_history_.delete_snapshots();
    }
    return_to_present();
    if (captures_.recorder) {
        captures_.recorder->replace(state_.hardware, fresh.hardware);
    }
    input_history_.restart(state_.hardware.now(), fresh.hardware);
    jump_to(std::move(fresh));
}

void Timeline::check_not_recording() const {
    if (captures_.recorder) {
        throw InputError("the kit is already being recorded, to " +
                         captures_.recorder->path().string());
    }
}

void Timeline::start_recording(const std::filesystem::path& path) {
    check_not_recording();
    const bool fresh = present().hardware.fresh();
    SaveState start = fresh ? present() : present().restarted();
    Recorder recorder(path, start.hardware);
    return_to_present();
    captures_.recorder = std::move(recorder);
    input_history_.restart(state_.hardware.now(), start.hardware);
    jump_to(std::move(start));
    journal_.note("recording to " + path.string() +
                  (fresh ? "" : "; the kit restarts, as a replay will"));
}

void Timeline::record_from_power_up(const std::filesystem::path& path) {
    check_not_recording();
    const RecordedPart part = std::move(excerpt().parts.back());
    Recorder recorder(path, part.start());
    part.replay(recorder,
                [&](FaultyBoard& hardware, Time limit) { hardware.run_until(limit, recorder); });
    // Their names may stand for later snapshots by now.
    recorder.forget_snapshots();
    branch();
    captures_.recorder = std::move(recorder);
    keep_copy();
    journal_.note("recording to " + path.string() + ", from power-up");
}

void Timeline::stop_recording() {
    if (!captures_.recorder) {
        throw InputError("the kit is not being recorded");
    }
    Recorder recorder = *std::exchange(captures_.recorder, std::nullopt);
    if (rewound()) {
        wind_back(recorder);
    }
    recorder.finish(state_.hardware);
    journal_.note("recorded " + recorder.path().string());
}

void Timeline::snapshot(const std::string& name) {
    constexpr std::size_t longest_name = 1024;
    if (name.empty() || name.size() > longest_name) {
        throw InputError(fmt::format("a snapshot's name has 1 to {} bytes", longest_name));
    }
    if (snapshots_.size() == max_snapshots && !snapshots_.contains(name)) {
        throw InputError(fmt::format(
            "there are {} snapshots already; delete one, or reuse its name", max_snapshots));
    }
    snapshots_of_past_.erase(name);
    if (rewound()) {
        snapshots_of_past_[name] = state_.hardware.now();
    } else {
        record_snapshot(name);
    }
    input_history_.snapshot(state_.hardware.now(), name);
    snapshots_.insert_or_assign(name, state_);
}

void Timeline::record_snapshot(const std::string& name) {
    if (captures_.recorder) {
        captures_.recorder->snapshot(state_.hardware, name);
        // A replay of the inputs alone would leave that line out.
        keep_copy();
    }
}

const SaveState& Timeline::find_snapshot(const std::string& name) const {
    const auto found = snapshots_.find(name);
    if (found == snapshots_.end()) {
        const auto names =
            collect<std::string>(snapshots_, [](const auto& it) { return it.first; });
        throw InputError("there is no snapshot '" + name + "'" + did_you_mean(name, names));
    }
    return found->second;
}

void Timeline::restore(const std::string& name) {
    const SaveState& saved = find_snapshot(name);
    branch();
    if (captures_.recorder) {
        if (snapshots_of_past_.contains(name)) {
            // What the recording has under that name is an earlier snapshot.
            captures_.recorder->forget_snapshot(name);
        }
        captures_.recorder->restore(state_.hardware, name);
    }
    input_history_.restore(state_.hardware.now(), name);
    jump_to(saved);
    journal_.note("restored the snapshot '" + name + "'");
    captures_.end_broken_recording();
}

void Timeline::delete_snapshot(const std::string& name) {
    find_snapshot(name);
    input_history_.delete_snapshot(name);
    snapshots_.erase(name);
    snapshots_of_past_.erase(name);
}

std::pair<Time, Time> Timeline::rewind_range() const {
    const Time last = present().hardware.now();
    return {std::max(history_.front().hardware.now(), last - history_length), last};
}

void Timeline::rewind(Time time) {
    const auto [first, last] = rewind_range();
    if (time < first || time > last) {
        throw InputError(fmt::format("the history reaches from {} to {} ns, and not to {}",
                                     first.count(), last.count(), time.count()));
    }
    SaveState next = present();
    // The project may have been edited meanwhile, in a way that left its memory as it was.
    next.contents = state_.contents;
    present_ = time == last ? std::nullopt : std::optional(next);
    if (present_) {
        const Copy& copy = copy_at(time);
        next.hardware = input_history_.current().resume(copy.hardware, copy.entries, time, nullptr);
        next.erased_at = next.erased_at <= time ? next.erased_at : never;
    }
    show(std::move(next), Jump::rewind);
}

void Timeline::return_to_present() {
    if (rewound()) {
        rewind(present().hardware.now());
    }
}

void Timeline::branch() {
    if (!rewound()) {
        return;
    }
    if (captures_.recorder) {
        wind_back(*captures_.recorder);
    }
    while (history_.back().hardware.now() > state_.hardware.now()) {
        history_.pop_back();
    }
    input_history_.forget_after(state_.hardware.now());
    present_.reset();
    journal_.note("rewound to here");
    captures_.end_broken_recording();
    for (const auto& [name, instant] : std::exchange(snapshots_of_past_, {})) {
        if (instant == state_.hardware.now()) {
            record_snapshot(name);
        } else {
            snapshots_of_past_[name] = instant < state_.hardware.now() ? instant : never;
        }
    }
    follower_.on_branch();
}

void Timeline::keep_copy() {
    // A paused kit's copies all fall on one instant.
    constexpr std::size_t most_copies = 32;
    history_.push_back({state_.hardware, input_history_.current().entry_count()});
    if (captures_.recorder) {
        history_.back().mark = captures_.recorder->mark();
    }
    while (history_.size() > most_copies ||
           (history_.size() > 1 &&
            history_[1].hardware.now() <= state_.hardware.now() - history_length)) {
        history_.pop_front();
    }
    input_history_.release_before(history_.front().entries);
}

void Timeline::keep_copy_if_due() {
    constexpr Duration copy_interval = 10s;
    constexpr std::size_t most_inputs_between = 8192;
    const Copy& last = history_.back();
    if (state_.hardware.now() - last.hardware.now() >= copy_interval ||
        input_history_.current().entry_count() - last.entries >= most_inputs_between) {
        keep_copy();
    }
}

const Timeline::Copy& Timeline::copy_at(Time time) const {
    const auto made = [](const Copy& copy) { return copy.hardware.now(); };
    return *std::prev(std::ranges::upper_bound(history_, time, {}, made));
}

/// Makes the recording end at the rewound instant.
void Timeline::wind_back(Recorder& recorder) const {
    const Copy& copy = copy_at(state_.hardware.now());
    recorder.rewind(present_->hardware, copy.mark);
    input_history_.current().resume(copy.hardware, copy.entries, state_.hardware.now(), &recorder);
}

void Timeline::show(SaveState next, Jump jump) {
    captures_.on_jump(next.hardware);
    state_ = std::move(next);
    follower_.on_jump(jump);
}

void Timeline::jump_to(SaveState next) {
    show(std::move(next), Jump::other);
    present_.reset();
    // Another run may come to the same instants.
    std::ranges::fill(snapshots_of_past_ | std::views::values, never);
    history_.clear();
    keep_copy();
}

}  // namespace vkit
