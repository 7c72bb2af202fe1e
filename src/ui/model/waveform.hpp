#pragma once

#include <optional>
#include <vector>

#include "emulator/view.hpp"

// The arithmetic of the logic analyser.
namespace vkit::ui {

struct Segment {
    enum class Kind { low, high, busy };

    Time from{};
    Time to{};
    Kind kind{};
    bool operator==(const Segment&) const = default;
};

struct Character {
    Time from{};
    Time to{};
    Byte value = 0;
};

/// Empty before the trace begins, and after it ends.
std::optional<bool> level_at(const Trace& trace, Time time);
std::optional<Time> nearest_edge(const Trace& trace, Time time);

/// What to draw between two instants. Pulses narrower than `grain` merge into a busy segment, so
/// the work depends on the width of the screen and not on the number of edges.
std::vector<Segment> segments(const Trace& trace, Time from, Time to, Duration grain);

/// The 8N1 characters that overlap a span of time.
std::vector<Character> characters(const Trace& trace, int baud, Time from, Time to);

/// The step of 1, 2 or 5 times a power of ten that is no shorter than `least`.
Duration ruler_step(Duration least);

/// The span of time on the screen.
struct TimeSpan {
    static constexpr Duration shortest = 1us;
    static constexpr Duration longest = 10s;

    Time end{};
    Duration length = 10ms;

    Time begin() const { return end - length; }
    /// `share` is 0 at the left edge and 1 at the right.
    Time at(double share) const;
    double share_of(Time time) const;
    /// Magnifies by `factor`, and keeps the instant at `share` in its place.
    void zoom(double factor, double share);
};

}  // namespace vkit::ui
