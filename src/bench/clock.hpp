#pragma once

#include "bench/host_line.hpp"

namespace vkit {

/// How virtual time follows the wall clock.
struct Pace {
    static constexpr double slowest = 1e-6;
    static constexpr double fastest = 1e9;

    bool paused = false;
    double speed = 1;
    bool fast_link = false;

    bool operator==(const Pace&) const = default;
};

/// Moves a bench's time on, when it is told to, and keeps the wire supplied meanwhile. A call that
/// can take long gives up after a moment of wall time, so that its caller can flush and serve
/// others.
class Clock {
public:
    Clock(const Pace& first_pace, const Rig& rig, Timeline& timeline, HostLine& line,
          const Captures& captures)
        : pace(first_pace), rig_(rig), timeline_(timeline), line_(line), captures_(captures) {}

    /// For whoever has the wall clock to follow.
    Pace pace;

    /// Whether it got there. With `listen`, what the host writes meanwhile goes on the wire.
    bool run_toward(Time limit, bool listen = true);
    /// Skips the time that the host would only spend waiting. Whether there is no more of it.
    bool skip_host_wait();

    /// Has long runs stop where they are. They notice by the count.
    void interrupt();
    std::uint64_t interruptions() const { return interruptions_; }

private:
    Time end_of_slice(Duration stride) const;
    bool may_skip_to(Time deadline);

    const Rig& rig_;
    Timeline& timeline_;
    HostLine& line_;
    const Captures& captures_;

    Time starved_since_ = never;
    std::uint64_t interruptions_ = 0;
};

}  // namespace vkit
