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

Clock::Stop Clock::run(Time limit, bool listen, Time fair) {
    // Each slice ends by driving a whole frame into every LCD, which can cost more than a minute of
    // running. So slices double while the turn is young, and the last ends it about on time.
    constexpr Duration longest_stride = 20min;
    Duration stride = 1s;
    if (rig_.now() < limit) {
        timeline_.branch();
    }
    const WallTime start = WallClock::now();
    const std::uint64_t writes = line_.write_count();
    const std::uint64_t interruptions = interruptions_;
    const auto following_host = [&] {
        return (fair != never && line_.serving_host()) || line_.cable().between_hosts();
    };
    for (bool first = true; rig_.now() < limit; first = false) {
        // Asking a quiet port costs more than running a second.
        if (line_.shared() || (listen && (first || rig_.unsent() > 0 || following_host()))) {
            line_.take_input();
        }
        const Time whole_stride = rig_.now() + stride;
        if (rig_.now() >= lockstep_.horizon()) {
            return Stop::awaiting_host;
        }
        Time stop = std::min(limit, end_of_slice(stride, following_host()));
        if (fair != never && line_.awaits_host()) {
            // New bytes begin a new wait, of which no wall time has passed.
            if (rig_.now() >= fair || line_.write_count() != writes) {
                return Stop::awaiting_host;
            }
            stop = std::min(stop, fair);
        }
        if (!run_slice(stop, interruptions)) {
            return Stop::interrupted;
        }
        const Duration spent = rig_.now() < limit ? WallClock::now() - start : 0ns;
        if (spent > longest_turn) {
            return Stop::turn_over;
        }
        if (spent < longest_turn / 2 && rig_.now() >= whole_stride) {
            stride = std::min(stride * 2, longest_stride);
        }
    }
    if (line_.shared()) {
        line_.take_input();
    }
    return Stop::arrived;
}

bool Clock::run_slice(Time limit, std::uint64_t interruptions) {
    // Even reading the port can meet a breakpoint.
    if (interruptions_ != interruptions) {
        return false;
    }
    hit_.reset();
    give_due_inputs();
    if (interruptions_ != interruptions) {
        return false;
    }
    if (breakpoints_.any()) {
        // Nothing happens between deadlines, so a hit leaves the rig at its very instant.
        limit = std::min(limit, next_deadline());
    }
    timeline_.run_until(std::min({limit, inputs_.next_due(), lockstep_.horizon()}));
    call_lookouts();
    stop_at_breakpoint();
    give_due_inputs();
    return interruptions_ == interruptions;
}

void Clock::call_lookouts() {
    std::erase_if(lookouts_, [](const auto& weak) { return weak.expired(); });
    for (const auto& weak : lookouts_) {
        if (const Lookout look = weak.lock()) {
            (*look)();
        }
    }
}

void Clock::give_due_inputs() {
    while (!hit_ && inputs_.next_due() <= rig_.now()) {
        InputQueue::Entry due = inputs_.take_next();
        if (due.source == InputSource::simulator) {
            lockstep_.give(std::move(due.payload));
        } else if (due.source != InputSource::scenario) {
            timeline_.apply(std::get<Input>(due.payload));
        } else if (!playback_.take_cue()) {
            pause();
            return;
        }
        call_lookouts();
    }
}

void Clock::stop_at_breakpoint() {
    if (!breakpoints_.any()) {
        return;
    }
    std::optional<BreakpointHit> hit = breakpoints_.take_hit();
    if (!hit) {
        return;
    }
    // A warning's own row has just said all but its code.
    const bool said = hit->row == TrafficRow::Kind::warning;
    journal_.stop("paused at '" + hit->spec + "': " +
                  hit->message.substr(0, said ? hit->message.find(':') : std::string::npos));
    hit_ = std::move(hit);
    pause();
}

Time Clock::end_of_slice(Duration stride, bool following_host) const {
    const Time deadline = next_deadline();
    const Time top_up = rig_.now() + top_up_interval;
    const Time end = captures_.probes().any() || rig_.unsent() > 0
                         ? top_up
                         : std::max(deadline, rig_.now() + stride);
    if (!lookouts_.empty() || line_.shared() || following_host) {
        const Time next = lookouts_.empty() ? std::max(deadline, last_byte_on_line()) : deadline;
        return std::min({end, next, rig_.now() + HostLine::patience});
    }
    return end;
}

/// Until then the wire is sure to be busy.
Time Clock::last_byte_on_line() const {
    const auto queued = static_cast<std::int64_t>(rig_.board().unsent());
    return rig_.now() + UartLine::byte_time(rig_.board().baud()) * (queued - 1);
}

bool Clock::skip_host_wait() {
    timeline_.branch();
    const WallTime end_of_turn = WallClock::now() + longest_turn;
    const std::uint64_t interruptions = interruptions_;
    Time next_top_up = rig_.now() + top_up_interval;
    while (rig_.host_is_waiting()) {
        if (rig_.now() >= next_top_up) {
            line_.take_input();
            next_top_up = rig_.now() + top_up_interval;
            if (WallClock::now() > end_of_turn) {
                return false;
            }
        }
        const Time sure = lookouts_.empty() ? std::min(last_byte_on_line(), next_top_up) : Time{};
        const Time stop = std::max(rig_.next_deadline(), sure);
        if (!may_skip_to(stop) || !run_slice(stop, interruptions)) {
            break;
        }
        if (line_.shared()) {
            line_.take_input();
        }
    }
    return true;
}

/// A command that lacks bytes may send its 61, but beyond that skipping would invent a timeout.
bool Clock::may_skip_to(Time deadline) {
    constexpr Duration time_to_acknowledge = 2ms;
    if (deadline > end_of_time || lockstep_.attached()) {
        return false;
    }
    if (rig_.board().unsent() > 0 || !rig_.board().unfinished_command()) {
        starved_since_ = never;
        return true;
    }
    starved_since_ = std::min(starved_since_, rig_.now());
    return deadline <= starved_since_ + time_to_acknowledge;
}

void Clock::pause() {
    interrupt();
    pace.paused = true;
}

void Clock::on_jump() {
    interrupt();
    hit_.reset();
}

void Clock::interrupt() {
    ++interruptions_;
    lockstep_.job_target = {};
    starved_since_ = never;
}

}  // namespace vkit
