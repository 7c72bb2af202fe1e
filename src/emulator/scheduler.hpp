#pragma once

#include <algorithm>
#include <functional>
#include <memory>
#include <vector>

#include "emulator/breakpoints.hpp"
#include "emulator/host_line.hpp"
#include "emulator/lockstep.hpp"
#include "emulator/playback.hpp"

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

/// Moves an emulator's time on, when it is told to, and keeps the wire supplied meanwhile. A call
/// that can take long gives up after a moment of wall time, so that its caller can flush and serve
/// others.
class Scheduler {
public:
    Scheduler(const Pace& first_pace, const FaultyBoard& hardware, InputQueue& inputs,
              Timeline& timeline, HostLine& line, const Captures& captures,
              Breakpoints& breakpoints, Playback& playback, Lockstep& lockstep, Journal& journal)
        : pace(first_pace),
          hardware_(hardware),
          inputs_(inputs),
          timeline_(timeline),
          line_(line),
          captures_(captures),
          breakpoints_(breakpoints),
          playback_(playback),
          lockstep_(lockstep),
          journal_(journal) {}

    /// For whoever has the wall clock to follow.
    Pace pace;

    /// A run is interrupted by a breakpoint, and by a playing scenario that ends or jumps.
    enum class Stop { arrived, turn_over, awaiting_host, interrupted };

    /// Whether the run is over: it got there or to a simulator's horizon, or was interrupted. With
    /// `listen`, what the host writes meanwhile goes on the wire.
    bool run_toward(Time limit, bool listen = true) {
        return run(limit, listen, never) != Stop::turn_over;
    }
    /// As run_toward(), for running ahead of the wall clock. That must not time the host out, so a
    /// command that it has left unfinished is kept waiting only until `fair`.
    Stop hurry_toward(Time limit, Time fair) { return run(limit, true, fair); }
    /// Skips the time that the host would only spend waiting. Whether there is no more of it.
    bool skip_host_wait();

    using DeadlineHook = std::shared_ptr<std::function<void()>>;
    /// Calls `look` at every deadline, for as long as someone owns it, so that it misses nothing
    /// that lasts.
    void add_deadline_hook(const DeadlineHook& look) { deadline_hooks_.emplace_back(look); }

    /// Pauses if a breakpoint has been met.
    void stop_at_breakpoint();
    /// The breakpoint that the kit stands at.
    std::optional<BreakpointHit> hit() const { return pace.paused ? hit_ : std::nullopt; }

    void pause();
    void on_jump();
    /// Has long runs stop where they are. They notice by the count.
    void interrupt();
    std::uint64_t interruptions() const { return interruptions_; }

private:
    Stop run(Time limit, bool listen, Time fair);
    /// Runs to `limit` or short of it. False once the count of interruptions is another.
    bool run_slice(Time limit, std::uint64_t interruptions);
    void give_due_inputs();
    void call_deadline_hooks();
    /// The board's, but always in the future.
    Time next_deadline() const {
        return std::max(hardware_.next_deadline(), hardware_.now() + 1ns);
    }
    Time end_of_slice(Duration stride, bool following_host) const;
    Time last_byte_on_line() const;
    bool may_skip_to(Time deadline);

    const FaultyBoard& hardware_;
    InputQueue& inputs_;
    Timeline& timeline_;
    HostLine& line_;
    const Captures& captures_;
    Breakpoints& breakpoints_;
    Playback& playback_;
    Lockstep& lockstep_;
    Journal& journal_;

    std::optional<BreakpointHit> hit_;
    std::vector<DeadlineHook::weak_type> deadline_hooks_;
    Time starved_since_ = never;
    std::uint64_t interruptions_ = 0;
};

}  // namespace vkit
