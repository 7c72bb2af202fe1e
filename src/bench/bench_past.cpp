// Snapshots and rewinding: the ways in which a bench's rig is replaced by an earlier one.
#include <fmt/core.h>

#include "bench/bench.hpp"
#include "core/error.hpp"
#include "core/names.hpp"

namespace vkit {

void Bench::snapshot(const std::string& name) {
    constexpr std::size_t longest_name = 1024;
    if (name.empty() || name.size() > longest_name) {
        throw InputError(fmt::format("a snapshot's name has 1 to {} bytes", longest_name));
    }
    if (snapshots_.size() == max_snapshots && !snapshots_.contains(name)) {
        throw InputError(fmt::format(
            "there are {} snapshots already; delete one, or reuse its name", max_snapshots));
    }
    if (recorder_) {
        stay_in_the_past();
        recorder_->snapshot(rig_, name);
        keep_copy();  // a replay of the inputs alone would leave that line out
    }
    snapshots_.insert_or_assign(name, rig_);
}

const Rig& Bench::find_snapshot(const std::string& name) const {
    const auto found = snapshots_.find(name);
    if (found == snapshots_.end()) {
        std::vector<std::string> names;
        names.reserve(snapshots_.size());
        for (const auto& [known, rig] : snapshots_) {
            names.push_back(known);
        }
        throw InputError("there is no snapshot '" + name + "'" + did_you_mean(name, names));
    }
    return found->second;
}

void Bench::restore(const std::string& name) {
    const Rig& saved = find_snapshot(name);
    stay_in_the_past();
    if (recorder_) {
        recorder_->restore(rig_, name);
    }
    replace_rig(saved);
    note("restored the snapshot '" + name + "'");
    end_broken_recording();
}

void Bench::delete_snapshot(const std::string& name) {
    find_snapshot(name);
    snapshots_.erase(name);
}

std::pair<Time, Time> Bench::rewind_range() const {
    const Time present = present_ ? present_->now() : now();
    return {history_.start(present), present};
}

void Bench::rewind(Time time) {
    if (!pace_.paused) {
        throw InputError("only a paused kit can be rewound; call pause first");
    }
    const auto [first, last] = rewind_range();
    if (time < first || time > last) {
        throw InputError(fmt::format("the history reaches from {} to {} ns, and not to {}",
                                     first.count(), last.count(), time.count()));
    }
    if (!present_) {
        present_ = rig_;
    }
    show(time == last ? *std::exchange(present_, std::nullopt) : history_.replay(time));
}

void Bench::stay_in_the_past() {
    if (!present_) {
        return;
    }
    if (recorder_) {
        history_.wind_back(*recorder_, *present_, now());
    }
    history_.forget_after(now());
    present_.reset();
    note("rewound to here");
    end_broken_recording();
}

void Bench::end_broken_recording() {
    if (recorder_ && !recorder_->following()) {
        write_out(false);
        recorder_.reset();
        journal_.add(now(), TrafficRow::Kind::error,
                     "the recording " + recording_.string() +
                         " ends here, because the kit went back to a moment that it does not hold");
    }
}

void Bench::keep_copy() {
    history_.add_copy(rig_, recorder_ ? recorder_->mark() : Recorder::Mark());
}

void Bench::show(Rig next) {
    if (vcd_ && !(rig_.fresh() && next.fresh())) {
        vcd_->jump(now(), next.now(), next.board().signals());
    }
    rig_ = std::move(next);
    probe_.restart(board());
    unplugs_followed_ = rig_.unplug_count();
    last_received_ = now();
    starved_since_ = never;
    interrupt();
}

void Bench::replace_rig(Rig next) {
    show(std::move(next));
    present_.reset();
    history_.clear();
    keep_copy();
}

}  // namespace vkit
