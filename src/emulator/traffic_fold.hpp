#pragma once

#include <optional>
#include <vector>

#include "emulator/traffic.hpp"

namespace vkit {

/// Keeps a flood of mistakes readable, for the log and the window. In a run of ignored bytes,
/// refused commands and warnings, each distinct row stands once, with a count.
class TrafficFold {
public:
    /// Whether a run can hold the row.
    static bool folds(const TrafficRow& row);
    /// Whether the row goes on with the present run. If not, end that with clear().
    bool continues(const TrafficRow& row) const;

    /// Counts a row that folds(). Returns its place in the run, which is the last if it is new.
    std::size_t add(const TrafficRow& row);
    std::size_t size() const { return entries_.size(); }
    /// All that has been counted at a place, as one row.
    TrafficRow row(std::size_t place) const;
    /// The rows that have been counted since the last call.
    std::vector<TrafficRow> take();
    void clear() { entries_.clear(); }

private:
    struct Entry {
        TrafficRow row;
        std::size_t count = 0;
    };

    std::optional<std::size_t> place_of(const TrafficRow& row) const;

    std::vector<Entry> entries_;
    /// The place and the time of the latest row.
    std::size_t latest_ = 0;
    Time latest_time_{};
};

}  // namespace vkit
