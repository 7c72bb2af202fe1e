#pragma once

#include <cstdint>
#include <deque>
#include <string>

#include "emulator/traffic_fold.hpp"

namespace vkit::ui {

struct TrafficFilter {
    bool commands = true;
    bool replies = true;
    bool reports = true;
    bool animation = false;
    /// Goes before the four above.
    bool warnings_alone = false;
    /// Sought in the meaning, the warning code and the bytes, in any letter case.
    std::string search;

    /// Warnings and notes can be hidden only by a search.
    bool passes(const TrafficRow& row) const;
    bool operator==(const TrafficFilter&) const = default;
};

/// The monitor's rows. Animation has a limit of its own, so it never pushes other rows out, and
/// warnings stay on after the rows around them have gone.
class TrafficLog {
public:
    static constexpr std::size_t capacity = 10'000;
    static constexpr std::size_t animation_capacity = 2'000;
    static constexpr std::size_t old_warning_capacity = 1'000;

    struct Line {
        /// Counts from 1, in order of arrival.
        std::uint64_t serial = 0;
        TrafficRow row;
        /// For whoever draws the line: its height, and the layout that this holds for.
        mutable float measured_for = 0;
        mutable float height = 0;
    };

    TrafficLog() = default;
    TrafficLog(const TrafficLog&) = delete;
    TrafficLog& operator=(const TrafficLog&) = delete;

    void add(TrafficRow row);
    void clear();
    void set_filter(const TrafficFilter& filter);

    /// The lines that pass the filter, oldest first.
    const std::deque<const Line*>& shown() const { return shown_; }
    /// All but animation, whatever the filter.
    const std::deque<Line>& conversation() const { return conversation_; }

    /// Since the last clear(), whether or not they are still kept.
    std::size_t warning_count() const { return warning_count_; }
    /// The first warning after that serial, or else the first of all. Null if there is none.
    const Line* warning_after(std::uint64_t serial) const;

    /// The shown lines with serials from `first` to `last`, as a log with all their bytes.
    std::string text(std::uint64_t first = 0, std::uint64_t last = UINT64_MAX) const;

private:
    bool folded(const TrafficRow& row);
    void drop_oldest(std::deque<Line>& lines);

    TrafficFold fold_;
    std::deque<Line> old_warnings_;
    std::deque<Line> conversation_;
    std::deque<Line> animation_;
    std::deque<const Line*> shown_;
    TrafficFilter filter_;
    std::uint64_t last_serial_ = 0;
    std::size_t warning_count_ = 0;
};

}  // namespace vkit::ui
