#include "emulator/breakpoints.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/collect.hpp"
#include "core/error.hpp"

namespace vkit {

void Breakpoints::set(const std::string& spec) {
    Entry entry{parse_breakpoint(spec, state_)};
    const auto same = [&](const Entry& other) { return other.breakpoint.spec == spec; };
    if (std::erase_if(entries_, same) == 0 && entries_.size() == most) {
        throw InputError(fmt::format("at most {} breakpoints can be set at once", most));
    }
    entries_.push_back(std::move(entry));
    addresses_ = read_addresses();
}

void Breakpoints::clear(const std::string& spec) {
    const auto same = [&](const Entry& entry) { return entry.breakpoint.spec == spec; };
    if (std::erase_if(entries_, same) == 0) {
        throw InputError("no breakpoint '" + spec + "' is set; the method breakpoints lists them");
    }
}

std::vector<BreakpointInfo> Breakpoints::list() const {
    return collect<BreakpointInfo>(entries_, [](const Entry& entry) {
        return BreakpointInfo{entry.breakpoint.spec, entry.count};
    });
}

/// Counts a board's events against a copy of the entries, until the first hit.
class Breakpoints::HitFinder final : public Observer {
public:
    HitFinder(std::vector<Entry> entries, const SaveState& state)
        : entries_(std::move(entries)), state_(state) {}

    Time hit() const { return hit_; }

    void on_event(const Event& event) override {
        if (hit_ != never || !makes_row(event)) {
            return;
        }
        for (Entry& entry : entries_) {
            if (entry.breakpoint.met_by(event, state_) && ++entry.count > entry.breakpoint.skip) {
                hit_ = event.time;
            }
        }
    }

private:
    std::vector<Entry> entries_;
    const SaveState& state_;
    Time hit_ = never;
};

Time Breakpoints::first_possible_hit(Time limit) const {
    const FaultyBoard& hardware = state_.hardware;
    // Nothing happens between deadlines.
    const Time deadline = std::max(hardware.next_deadline(), hardware.now() + 1ns);
    // A switch may change with no event to tell of it.
    if (limit <= deadline || watches_switches()) {
        return std::min(limit, deadline);
    }
    // A board cannot be stopped in mid-run, since it leaves out the frames that its limit hides.
    // But it is deterministic, so a copy can run first.
    HitFinder finder(entries_, state_);
    FaultyBoard(hardware).run_until(limit, finder);
    return std::clamp(finder.hit(), deadline, limit);
}

bool Breakpoints::watches_switches() const {
    return std::ranges::any_of(entries_, [](const Entry& entry) {
        return entry.breakpoint.kind == Breakpoint::Kind::shown;
    });
}

void Breakpoints::on_event(const Event& event) {
    for (Entry& entry : entries_) {
        if (entry.breakpoint.met_by(event, state_)) {
            count(entry, row_of(event));
        }
    }
}

void Breakpoints::on_jump() {
    addresses_ = read_addresses();
    hit_.reset();
}

std::optional<BreakpointHit> Breakpoints::take_hit() {
    const auto before = std::exchange(addresses_, read_addresses());
    for (int index = 0; index < std::ssize(addresses_); ++index) {
        const std::optional<int> address = addresses_[index];
        for (Entry& entry : entries_) {
            if (address && address != before[index] &&
                entry.breakpoint.met_by(index, *address, state_)) {
                const std::string name = state_.screen_name(address);
                count(entry,
                      {.time = state_.hardware.now(),
                       .kind = TrafficRow::Kind::stop,
                       .meaning = fmt::format("switch {} shows {}{}", index + 1,
                                              state_.hardware.board().spec().address_text(*address),
                                              name.empty() ? "" : " (" + name + ")")});
            }
        }
    }
    return std::exchange(hit_, std::nullopt);
}

void Breakpoints::count(Entry& entry, const TrafficRow& row) {
    if (++entry.count > entry.breakpoint.skip && !hit_) {
        const std::string code = row.code ? fmt::format("{}: ", name_of(*row.code)) : "";
        hit_ = {entry.breakpoint.spec, row.time, row.kind, code + row.meaning};
    }
}

std::vector<std::optional<int>> Breakpoints::read_addresses() const {
    const Board& board = state_.hardware.board();
    std::vector<std::optional<int>> addresses(watches_switches() ? board.switch_count() : 0);
    for (int index = 0; index < std::ssize(addresses); ++index) {
        addresses[index] = board.screen(index).address;
    }
    return addresses;
}

}  // namespace vkit
