// The turns of a running session.
#include "faults/look_ahead.hpp"
#include "session/session.hpp"
#include "session/window_remote.hpp"

namespace vkit {

void Session::wake() {
    loop_.post([this] { serve_tasks(); });
}

/// Every wake-up, whether by the alarm, the port or a task, ends in one of these.
void Session::turn() {
    catch_up();
    settle();
    sleep();
}

/// Runs the kit up to the wall clock, and takes what the host has written.
void Session::catch_up() {
    const Pace& pace = emulator_.scheduler().pace;
    const std::uint64_t interruptions = emulator_.scheduler().interruptions();
    behind_ = skipped_ = false;
    if (!pace.paused) {
        // Bytes that continue a command go on the wire first. Any others arrive now, and not
        // before.
        const bool mid_command = emulator_.line().mid_command();
        const Time target = pacer_.target(WallClock::now(), emulator_.now(), mid_command);
        behind_ = !emulator_.scheduler().run_toward(target, mid_command);
        if (behind_ || emulator_.lockstep().attached()) {
            pacer_.fell_short(WallClock::now(), emulator_.now());
        }
    }
    emulator_.line().take_input();
    if (!pace.paused && pace.fast_link && emulator_.hardware().host_is_waiting()) {
        const Time before = emulator_.now();
        behind_ = !emulator_.scheduler().skip_host_wait() || behind_;
        skipped_ = emulator_.now() != before;
        if (skipped_) {
            pacer_.restart(WallClock::now(), emulator_.now(), pace.speed);
        }
    }
    if (emulator_.scheduler().interruptions() != interruptions) {
        // A playing scenario may have set the clock back.
        pacer_.restart(WallClock::now(), emulator_.now(), pace.speed);
    }
}

void Session::serve_tasks() {
    for (std::size_t count = tasks_.waiting(); count > 0; --count) {
        catch_up();
        // A task may replace the board, and `read` tells of what must be saved by then.
        emulator_.flush();
        const Pace pace = emulator_.scheduler().pace;
        const Time now = emulator_.now();
        tasks_.run_next(emulator_, [&] {
            if (emulator_.scheduler().pace != pace || emulator_.now() != now) {
                pacer_.restart(WallClock::now(), emulator_.now(), emulator_.scheduler().pace.speed);
            }
            emulator_.flush();
            emulator_.do_deferred_work();
        });
    }
    turn();
}

void Session::settle() {
    emulator_.flush();
    report_use();
    if (const auto& contents = emulator_.state().contents; watcher_ && watched_ != contents) {
        if (!watched_ || watched_->choice != contents->choice) {
            watcher_->watch(contents->choice, contents->sources);
        }
        watched_ = contents;
    }
    if (window_) {
        wake_by(window_->follow(emulator_, WallClock::now()).value_or(WallTime::max()));
    }
}

void Session::report_use() {
    if (on_use_ && reported_ != emulator_.state().contents &&
        (port_.had_host() || (control_ && control_->had_client()))) {
        reported_ = emulator_.state().contents;
        on_use_(emulator_.board());
    }
}

void Session::sleep() {
    // Each skip brings the next deadline nearer. One early alarm saves setting it for every
    // command.
    constexpr Duration after_skip = 2ms;
    constexpr Duration probe_period = 20ms;
    constexpr Duration deferred_work_delay = 100ms;
    if (stopping_ || emulator_.quitting() || (emulator_.journal().failed() && !window_)) {
        loop_.stop();
        return;
    }
    // A simulator keeps asking whether the kit has caught up, and that wakes it.
    if (!emulator_.scheduler().pace.paused && emulator_.now() < end_of_time &&
        !emulator_.lockstep().attached()) {
        const WallTime wall = WallClock::now();
        const bool watchful = emulator_.line().mid_command() || port_.between_hosts();
        wake_by(behind_                               ? wall
                : skipped_                            ? wall + after_skip
                : watchful                            ? wall + Pacer::longest_step / 2
                : emulator_.captures().probes().any() ? wall + probe_period
                                                      : WallTime::max());
        const Time deadline =
            std::min(next_wake(emulator_.hardware()), emulator_.inputs().next_due());
        if (deadline != never) {
            wake_by(pacer_.wall_time_of(deadline));
        }
    }
    if (emulator_.has_deferred_work() && !std::exchange(deferred_work_due_, true)) {
        deferred_work_alarm_.set(deferred_work_delay);
    }
}

/// An alarm that is set earlier stays: a needless turn is cheaper than resetting it every time.
void Session::wake_by(WallTime time) {
    if (time < alarm_time_) {
        alarm_time_ = time;
        alarm_.set(time - WallClock::now());
    }
}

void Session::do_deferred_work() {
    deferred_work_due_ = false;
    catch_up();
    emulator_.do_deferred_work();
    settle();
    sleep();
}

}  // namespace vkit
