#include "emulator/scheduler.hpp"

#include <algorithm>

#include "devices/uart.hpp"
#include "emulator/pacer.hpp"

namespace vkit {
namespace {

/// The wall time after which a long run gives way.
constexpr Duration longest_turn = 2ms;

/// Half of the wire's room lasts 44 ms at the highest rate, so it never runs dry between top-ups.
constexpr Duration top_up_interval = 20ms;

}  // namespace

Scheduler::Stop Scheduler::run(Time limit, bool listen, Time fair) {
    // Each slice ends by driving a whole frame into every LCD, which can cost more than a minute of
    // running. So slices double while the turn is young, and the last ends it about on time.
    constexpr Duration longest_stride = 20min;
    Duration stride = 1s;
    if (hardware_.now() < limit) {
        timeline_.branch();
    }
    const WallTime start = WallClock::now();
    const std::uint64_t writes = line_.write_count();
    const std::uint64_t interruptions = interruptions_;
    const auto following_host = [&] {
        return (fair != never && line_.serving_host()) || line_.cable().between_hosts();
    };
    for (bool first = true; hardware_.now() < limit; first = false) {
        // Asking a quiet port costs more than running a second.
        if (line_.shared() || (listen && (first || hardware_.unsent() > 0 || following_host()))) {
            line_.take_input();
        }
        const Time whole_stride = hardware_.now() + stride;
        if (hardware_.now() >= lockstep_.horizon()) {
            return Stop::awaiting_host;
        }
        Time stop = std::min(limit, end_of_slice(stride, following_host()));
        if (fair != never && line_.awaits_host()) {
            // New bytes begin a new wait, of which no wall time has passed.
            if (hardware_.now() >= fair || line_.write_count() != writes) {
                return Stop::awaiting_host;
            }
            stop = std::min(stop, fair);
        }
        if (!run_slice(stop, interruptions)) {
            return Stop::interrupted;
        }
        const Duration spent = hardware_.now() < limit ? WallClock::now() - start : 0ns;
        if (spent > longest_turn) {
            return Stop::turn_over;
        }
        if (spent < longest_turn / 2 && hardware_.now() >= whole_stride) {
            stride = std::min(stride * 2, longest_stride);
        }
    }
    if (line_.shared()) {
        line_.take_input();
    }
    return Stop::arrived;
}

bool Scheduler::run_slice(Time limit, std::uint64_t interruptions) {
    // Even reading the port can meet a breakpoint.
    if (interruptions_ != interruptions) {
        return false;
    }
    hit_.reset();
    give_due_inputs();
    if (interruptions_ != interruptions) {
        return false;
    }
    limit = std::min({limit, inputs_.next_due(), lockstep_.horizon()});
    timeline_.run_until(breakpoints_.any() ? breakpoints_.first_possible_hit(limit) : limit);
    call_deadline_hooks();
    stop_at_breakpoint();
    give_due_inputs();
    return interruptions_ == interruptions;
}

void Scheduler::call_deadline_hooks() {
    std::erase_if(deadline_hooks_, [](const auto& weak) { return weak.expired(); });
    for (const auto& weak : deadline_hooks_) {
        if (const DeadlineHook look = weak.lock()) {
            (*look)();
        }
    }
}

void Scheduler::give_due_inputs() {
    while (!hit_ && inputs_.next_due() <= hardware_.now()) {
        InputQueue::Entry due = inputs_.take_next();
        if (due.source == InputSource::simulator) {
            lockstep_.give(std::move(due.payload));
        } else if (due.source != InputSource::scenario) {
            timeline_.apply(std::get<Input>(due.payload));
        } else if (!playback_.take_cue()) {
            pause();
            return;
        }
        call_deadline_hooks();
    }
}

void Scheduler::stop_at_breakpoint() {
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

Time Scheduler::end_of_slice(Duration stride, bool following_host) const {
    const Time deadline = next_deadline();
    const Time top_up = hardware_.now() + top_up_interval;
    const Time end = captures_.probes().any() || hardware_.unsent() > 0
                         ? top_up
                         : std::max(deadline, hardware_.now() + stride);
    if (!deadline_hooks_.empty() || line_.shared() || following_host) {
        const Time next =
            deadline_hooks_.empty() ? std::max(deadline, last_byte_on_line()) : deadline;
        return std::min({end, next, hardware_.now() + line_.patience()});
    }
    return end;
}

/// Until then the wire is sure to be busy.
Time Scheduler::last_byte_on_line() const {
    const auto queued = static_cast<std::int64_t>(hardware_.board().unsent());
    return hardware_.now() + UartLine::byte_time(hardware_.board().baud()) * (queued - 1);
}

bool Scheduler::skip_host_wait() {
    timeline_.branch();
    const WallTime end_of_turn = WallClock::now() + longest_turn;
    const std::uint64_t interruptions = interruptions_;
    Time next_top_up = hardware_.now() + top_up_interval;
    while (hardware_.host_is_waiting()) {
        if (hardware_.now() >= next_top_up) {
            line_.take_input();
            next_top_up = hardware_.now() + top_up_interval;
            if (WallClock::now() > end_of_turn) {
                return false;
            }
        }
        const Time sure =
            deadline_hooks_.empty() ? std::min(last_byte_on_line(), next_top_up) : Time{};
        const Time stop = std::max(hardware_.next_deadline(), sure);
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
bool Scheduler::may_skip_to(Time deadline) {
    constexpr Duration time_to_acknowledge = 2ms;
    if (deadline > end_of_time || lockstep_.attached()) {
        return false;
    }
    if (hardware_.board().unsent() > 0 || !hardware_.board().unfinished_command()) {
        starved_since_ = never;
        return true;
    }
    starved_since_ = std::min(starved_since_, hardware_.now());
    return deadline <= starved_since_ + time_to_acknowledge;
}

void Scheduler::pause() {
    interrupt();
    pace.paused = true;
}

void Scheduler::on_jump() {
    interrupt();
    hit_.reset();
}

void Scheduler::interrupt() {
    ++interruptions_;
    lockstep_.job_target = {};
    starved_since_ = never;
}

}  // namespace vkit
