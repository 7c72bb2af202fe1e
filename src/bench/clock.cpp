#include "bench/clock.hpp"

#include <algorithm>

#include "bench/pacer.hpp"
#include "devices/uart.hpp"

namespace vkit {
namespace {

/// The wall time after which a long run gives way.
constexpr Duration longest_turn = 2ms;

/// Half of the wire's room lasts 44 ms at the highest rate, so it never runs dry between top-ups.
constexpr Duration top_up_interval = 20ms;

}  // namespace

bool Clock::run_toward(Time limit, bool listen) {
    // Each slice ends by driving a whole frame into every LCD, which can cost more than a minute of
    // running. So slices double while the turn is young, and the last ends it about on time.
    constexpr Duration longest_stride = 20min;
    Duration stride = 1s;
    const WallTime start = WallClock::now();
    for (bool first = true; rig_.now() < limit; first = false) {
        // Asking a quiet port costs more than running a second.
        if (listen && (first || rig_.unsent() > 0)) {
            line_.take_input();
        }
        const Time whole_stride = rig_.now() + stride;
        timeline_.run_until(std::min(limit, end_of_slice(stride)));
        const Duration spent = rig_.now() < limit ? WallClock::now() - start : 0ns;
        if (spent > longest_turn) {
            return false;
        }
        if (spent < longest_turn / 2 && rig_.now() >= whole_stride) {
            stride = std::min(stride * 2, longest_stride);
        }
    }
    return true;
}

Time Clock::end_of_slice(Duration stride) const {
    if (captures_.probes().any() || rig_.unsent() > 0) {
        return rig_.now() + top_up_interval;
    }
    return std::max(rig_.next_deadline(), rig_.now() + stride);
}

bool Clock::skip_host_wait() {
    const WallTime end_of_turn = WallClock::now() + longest_turn;
    Time next_top_up = rig_.now() + top_up_interval;
    while (rig_.host_is_waiting()) {
        if (rig_.now() >= next_top_up) {
            line_.take_input();
            next_top_up = rig_.now() + top_up_interval;
            if (WallClock::now() > end_of_turn) {
                return false;
            }
        }
        // The host waits at least until the last of its bytes is on the line.
        const auto queued = static_cast<std::int64_t>(rig_.board().unsent());
        const Duration wire_time =
            Duration(1s) * UartLine::bits_per_byte / rig_.board().baud() * (queued - 1);
        const Time stop =
            std::max(rig_.next_deadline(), std::min(rig_.now() + wire_time, next_top_up));
        if (!may_skip_to(stop)) {
            break;
        }
        timeline_.run_until(stop);
    }
    return true;
}

/// A command that lacks bytes may send its 61, but beyond that skipping would invent a timeout.
bool Clock::may_skip_to(Time deadline) {
    constexpr Duration time_to_acknowledge = 2ms;
    if (deadline > end_of_time) {
        return false;
    }
    if (rig_.board().unsent() > 0 || !rig_.board().unfinished_command()) {
        starved_since_ = never;
        return true;
    }
    starved_since_ = std::min(starved_since_, rig_.now());
    return deadline <= starved_since_ + time_to_acknowledge;
}

void Clock::interrupt() {
    ++interruptions_;
    starved_since_ = never;
}

}  // namespace vkit
