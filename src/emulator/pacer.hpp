#pragma once

#include "core/time.hpp"
#include "os/wall_clock.hpp"

namespace vkit {

/// Ties virtual time to the wall clock. Every instant is computed from one origin, so late wake-ups
/// add no drift.
///
/// One exception protects the host. If vkit is kept from running while a command comes in, it
/// cannot tell when the rest arrived, and catching up at once would invent a timeout. So the lost
/// time is owed, and made up when the command is over.
class Pacer {
public:
    /// While a command comes in, a longer gap between two looks at the port counts as a stall.
    static constexpr Duration longest_step = 10ms;
    /// A kit that is further behind the wall clock than this gives up the difference.
    static constexpr Duration longest_backlog = 5s;

    /// From here on `now` is `wall`, and `speed` virtual seconds pass in a second.
    void restart(WallTime wall, Time now, double speed);

    /// The instant that a board at `now` should run to.
    Time target(WallTime wall, Time now, bool mid_command);

    /// The board had no time to reach its target, and stands at `now`.
    void fell_short(WallTime wall, Time now);

    /// When `deadline` is due, and not before. Far deadlines give a wall time that is merely far.
    WallTime wall_time_of(Time deadline) const;

private:
    WallTime wall_origin_;
    Time origin_{};
    double speed_ = 1;
    Duration owed_{};  // of wall time
};

}  // namespace vkit
