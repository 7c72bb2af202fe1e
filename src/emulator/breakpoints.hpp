#pragma once

#include <optional>
#include <vector>

#include "emulator/breakpoint.hpp"
#include "emulator/view.hpp"

namespace vkit {

/// The breakpoints that are set on an emulator. They only watch: the scheduler does the stopping.
/// No snapshot or rewind takes them, or their counts, back.
class Breakpoints {
public:
    static constexpr std::size_t most = 64;

    explicit Breakpoints(const SaveState& state) : state_(state) {}

    /// One that is set already starts its count again. These two throw InputError.
    void set(const std::string& spec);
    void clear(const std::string& spec);
    void clear_all() { entries_.clear(); }
    bool any() const { return !entries_.empty(); }
    std::vector<BreakpointInfo> list() const;

    /// How far toward `limit` the board can run without passing a hit.
    Time first_possible_hit(Time limit) const;

    void on_event(const Event& event);
    void on_jump();
    /// Looks at the switches too, and gives the first hit since the last call.
    std::optional<BreakpointHit> take_hit();

private:
    struct Entry {
        Breakpoint breakpoint;
        std::int64_t count = 0;
    };

    class HitFinder;

    bool watches_switches() const;
    void count(Entry& entry, const TrafficRow& row);
    /// What each switch shows. Empty unless a breakpoint asks.
    std::vector<std::optional<int>> read_addresses() const;

    const SaveState& state_;
    std::vector<Entry> entries_;
    std::vector<std::optional<int>> addresses_;
    std::optional<BreakpointHit> hit_;
};

}  // namespace vkit
