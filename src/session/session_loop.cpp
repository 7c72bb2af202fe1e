#include "session/session_loop.hpp"

#include "rig/look_ahead.hpp"

namespace vkit {

/// Every wake-up, whether by the alarm, the port or a task, ends in one of these.
void Session::Loop::turn() {
    catch_up();
    settle();
    sleep();
}

/// Runs the kit up to the wall clock, and takes what the host has written.
void Session::Loop::catch_up() {
    const Pace& pace = bench.clock().pace;
    const std::uint64_t interruptions = bench.clock().interruptions();
    behind_ = skipped_ = false;
    if (!pace.paused) {
        // Bytes that continue a command go on the wire first. Any others arrive now, and not
        // before.
        const bool mid_command = bench.line().mid_command();
        const Time target = pacer_.target(WallClock::now(), bench.now(), mid_command);
        behind_ = !bench.clock().run_toward(target, mid_command);
        if (behind_ || bench.lockstep().attached()) {
            pacer_.fell_short(WallClock::now(), bench.now());
        }
    }
    bench.line().take_input();
    if (!pace.paused && pace.fast_link && bench.rig().host_is_waiting()) {
        const Time before = bench.now();
        behind_ = !bench.clock().skip_host_wait() || behind_;
        skipped_ = bench.now() != before;
        if (skipped_) {
            pacer_.restart(WallClock::now(), bench.now(), pace.speed);
        }
    }
    if (bench.clock().interruptions() != interruptions) {
        // A playing scenario may have set the clock back.
        pacer_.restart(WallClock::now(), bench.now(), pace.speed);
    }
}

void Session::Loop::serve_tasks() {
    for (std::size_t count = tasks.waiting(); count > 0; --count) {
        catch_up();
        // A task may replace the rig, and `read` tells of what must be saved by then.
        bench.flush();
        const Pace pace = bench.clock().pace;
        const Time now = bench.now();
        tasks.run_next(bench, [&] {
            if (bench.clock().pace != pace || bench.now() != now) {
                pacer_.restart(WallClock::now(), bench.now(), bench.clock().pace.speed);
            }
            bench.flush();
            bench.do_chores();
        });
    }
    turn();
}

void Session::Loop::settle() {
    bench.flush();
    report_use();
    if (watcher_ && watched_ != bench.moment().contents->choice) {
        watched_ = bench.moment().contents->choice;
        watcher_->watch(bench.moment().contents->choice, bench.moment().contents->sources);
    }
    if (window) {
        wake_by(window->follow(bench, WallClock::now()).value_or(WallTime::max()));
    }
}

void Session::Loop::report_use() {
    if (on_use_ && reported_ != bench.moment().contents &&
        (port.had_host() || (control_ && control_->had_client()))) {
        reported_ = bench.moment().contents;
        on_use_(bench.board());
    }
}

void Session::Loop::sleep() {
    // Each skip brings the next deadline nearer. One early alarm saves setting it for every
    // command.
    constexpr Duration after_skip = 2ms;
    constexpr Duration probe_period = 20ms;
    constexpr Duration chores_delay = 100ms;
    if (stopping || bench.quitting() || (bench.journal().failed() && !window)) {
        events.stop();
        return;
    }
    // A simulator keeps asking whether the kit has caught up, and that wakes it.
    if (!bench.clock().pace.paused && bench.now() < end_of_time && !bench.lockstep().attached()) {
        const WallTime wall = WallClock::now();
        const bool watchful = bench.line().mid_command() || port.between_hosts();
        wake_by(behind_                           ? wall
                : skipped_                        ? wall + after_skip
                : watchful                        ? wall + Pacer::longest_step / 2
                : bench.captures().probes().any() ? wall + probe_period
                                                  : WallTime::max());
        const Time deadline = std::min(next_wake(bench.rig()), bench.clock().next_input());
        if (deadline != never) {
            wake_by(pacer_.wall_time_of(deadline));
        }
    }
    if (bench.has_chores() && !std::exchange(chores_due_, true)) {
        chores_alarm_.set(chores_delay);
    }
}

/// An alarm that is set earlier stays: a needless turn is cheaper than resetting it every time.
void Session::Loop::wake_by(WallTime time) {
    if (time < alarm_time_) {
        alarm_time_ = time;
        alarm_.set(time - WallClock::now());
    }
}

void Session::Loop::do_chores() {
    chores_due_ = false;
    catch_up();
    bench.do_chores();
    settle();
    sleep();
}

}  // namespace vkit
