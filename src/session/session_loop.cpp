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
    const Pace& pace = bench.pace();
    behind_ = skipped_ = false;
    if (!pace.paused) {
        // Bytes that continue a command go on the wire first. Any others arrive now, and not
        // before.
        const bool mid_command = bench.mid_command();
        const Time target = pacer_.target(WallClock::now(), bench.now(), mid_command);
        behind_ = !bench.run_toward(target, mid_command);
        if (behind_) {
            pacer_.fell_short(WallClock::now(), bench.now());
        }
    }
    bench.take_input();
    if (!pace.paused && pace.fast_link && bench.rig().host_is_waiting()) {
        const Time before = bench.now();
        behind_ = !bench.skip_host_wait() || behind_;
        skipped_ = bench.now() != before;
        if (skipped_) {
            pacer_.restart(WallClock::now(), bench.now(), pace.speed);
        }
    }
}

void Session::Loop::serve_tasks() {
    for (std::size_t count = tasks.waiting(); count > 0; --count) {
        catch_up();
        // A task may replace the rig, and `read` tells of what must be saved by then.
        bench.flush();
        const Pace pace = bench.pace();
        const Time now = bench.now();
        tasks.run_next(bench, [&] {
            if (bench.pace() != pace || bench.now() != now) {
                pacer_.restart(WallClock::now(), bench.now(), bench.pace().speed);
            }
            bench.flush();
            bench.do_chores();
        });
    }
    turn();
}

void Session::Loop::settle() {
    bench.flush();
    if (watcher_ && watched_ != bench.choice()) {
        watched_ = bench.choice();
        watcher_->watch(bench.choice(), bench.sources());
    }
    if (window) {
        wake_by(window->follow(bench, WallClock::now()).value_or(WallTime::max()));
    }
}

void Session::Loop::sleep() {
    // Each skip brings the next deadline nearer. One early alarm saves setting it for every
    // command.
    constexpr Duration after_skip = 2ms;
    constexpr Duration probe_period = 20ms;
    constexpr Duration chores_delay = 100ms;
    if (stopping || bench.quitting() || (bench.failed() && !window)) {
        events.stop();
        return;
    }
    if (!bench.pace().paused && bench.now() < end_of_time) {
        const WallTime wall = WallClock::now();
        wake_by(behind_               ? wall
                : skipped_            ? wall + after_skip
                : bench.mid_command() ? wall + Pacer::longest_step / 2
                : bench.probing()     ? wall + probe_period
                                      : WallTime::max());
        if (const Time deadline = next_wake(bench.rig()); deadline != never) {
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
