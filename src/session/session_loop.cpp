// The turns of a running session.
#include "rig/look_ahead.hpp"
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
    const Pace& pace = bench_.clock().pace;
    const std::uint64_t interruptions = bench_.clock().interruptions();
    behind_ = skipped_ = false;
    if (!pace.paused) {
        // Bytes that continue a command go on the wire first. Any others arrive now, and not
        // before.
        const bool mid_command = bench_.line().mid_command();
        const Time target = pacer_.target(WallClock::now(), bench_.now(), mid_command);
        behind_ = !bench_.clock().run_toward(target, mid_command);
        if (behind_ || bench_.lockstep().attached()) {
            pacer_.fell_short(WallClock::now(), bench_.now());
        }
    }
    bench_.line().take_input();
    if (!pace.paused && pace.fast_link && bench_.rig().host_is_waiting()) {
        const Time before = bench_.now();
        behind_ = !bench_.clock().skip_host_wait() || behind_;
        skipped_ = bench_.now() != before;
        if (skipped_) {
            pacer_.restart(WallClock::now(), bench_.now(), pace.speed);
        }
    }
    if (bench_.clock().interruptions() != interruptions) {
        // A playing scenario may have set the clock back.
        pacer_.restart(WallClock::now(), bench_.now(), pace.speed);
    }
}

void Session::serve_tasks() {
    for (std::size_t count = tasks_.waiting(); count > 0; --count) {
        catch_up();
        // A task may replace the rig, and `read` tells of what must be saved by then.
        bench_.flush();
        const Pace pace = bench_.clock().pace;
        const Time now = bench_.now();
        tasks_.run_next(bench_, [&] {
            if (bench_.clock().pace != pace || bench_.now() != now) {
                pacer_.restart(WallClock::now(), bench_.now(), bench_.clock().pace.speed);
            }
            bench_.flush();
            bench_.do_chores();
        });
    }
    turn();
}

void Session::settle() {
    bench_.flush();
    report_use();
    if (const auto& contents = bench_.moment().contents; watcher_ && watched_ != contents) {
        if (!watched_ || watched_->choice != contents->choice) {
            watcher_->watch(contents->choice, contents->sources);
        }
        watched_ = contents;
    }
    if (window_) {
        wake_by(window_->follow(bench_, WallClock::now()).value_or(WallTime::max()));
    }
}

void Session::report_use() {
    if (on_use_ && reported_ != bench_.moment().contents &&
        (port_.had_host() || (control_ && control_->had_client()))) {
        reported_ = bench_.moment().contents;
        on_use_(bench_.board());
    }
}

void Session::sleep() {
    // Each skip brings the next deadline nearer. One early alarm saves setting it for every
    // command.
    constexpr Duration after_skip = 2ms;
    constexpr Duration probe_period = 20ms;
    constexpr Duration chores_delay = 100ms;
    if (stopping_ || bench_.quitting() || (bench_.journal().failed() && !window_)) {
        loop_.stop();
        return;
    }
    // A simulator keeps asking whether the kit has caught up, and that wakes it.
    if (!bench_.clock().pace.paused && bench_.now() < end_of_time &&
        !bench_.lockstep().attached()) {
        const WallTime wall = WallClock::now();
        const bool watchful = bench_.line().mid_command() || port_.between_hosts();
        wake_by(behind_                            ? wall
                : skipped_                         ? wall + after_skip
                : watchful                         ? wall + Pacer::longest_step / 2
                : bench_.captures().probes().any() ? wall + probe_period
                                                   : WallTime::max());
        const Time deadline = std::min(next_wake(bench_.rig()), bench_.inputs().next_due());
        if (deadline != never) {
            wake_by(pacer_.wall_time_of(deadline));
        }
    }
    if (bench_.has_chores() && !std::exchange(chores_due_, true)) {
        chores_alarm_.set(chores_delay);
    }
}

/// An alarm that is set earlier stays: a needless turn is cheaper than resetting it every time.
void Session::wake_by(WallTime time) {
    if (time < alarm_time_) {
        alarm_time_ = time;
        alarm_.set(time - WallClock::now());
    }
}

void Session::do_chores() {
    chores_due_ = false;
    catch_up();
    bench_.do_chores();
    settle();
    sleep();
}

}  // namespace vkit
