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
    const auto asks = [](const Entry& e) { return e.breakpoint.kind == Breakpoint::Kind::shown; };
    const Board& board = state_.hardware.board();
    std::vector<std::optional<int>> addresses(
        std::ranges::any_of(entries_, asks) ? board.switch_count() : 0);
    for (int index = 0; index < std::ssize(addresses); ++index) {
        addresses[index] = board.screen(index).address;
    }
    return addresses;
}

}  // namespace vkit
