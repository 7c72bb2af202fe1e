#include "runtime/session.hpp"

#include <fmt/core.h>

#include <asio/io_context.hpp>
#include <atomic>

#include "controllers/protocol.hpp"
#include "pty/waiting.hpp"
#include "runtime/control/server.hpp"
#include "runtime/look_ahead.hpp"
#include "runtime/pacer.hpp"
#include "runtime/port_cable.hpp"
#include "runtime/project_watcher.hpp"
#include "runtime/task_queue.hpp"
#include "runtime/window_link.hpp"

namespace vkit {

class Session::Loop {
public:
    explicit Loop(const SessionOptions& options);
    ~Loop() { tasks.close("the kit has stopped"); }

    bool run();

    // In this order, so that the threads at the end are joined before what they use goes.
    std::shared_ptr<TerminalLog> log;
    asio::io_context io{1};
    PortCable cable;
    Bench bench;
    TaskQueue tasks;
    std::atomic<bool> stopping = false;
    std::atomic<Ending> ending = Ending::now;
    std::unique_ptr<WindowLink> window;

private:
    PortHandlers port_handlers();
    void greet(const SessionOptions& options);
    void boot();

    void turn();
    void catch_up();
    void serve_tasks();
    void settle();
    void sleep();
    void wake_by(WallTime time);
    void do_chores();
    void hear_host_out();

    Pacer pacer_;
    /// Set while there is more to run at once.
    bool behind_ = false;
    bool skipped_ = false;
    WallTime alarm_time_ = WallTime::max();
    bool chores_due_ = false;
    std::optional<KitChoice> watched_;

    pty::Alarm alarm_;
    pty::Alarm chores_alarm_;
    pty::Watch tasks_watch_;
    std::optional<ControlServer> control_;
    std::optional<ProjectWatcher> watcher_;
};

Session::Loop::Loop(const SessionOptions& options)
    : log(std::make_shared<TerminalLog>(options.log_level, options.log_descriptor, STDERR_FILENO)),
      bench(options.bench, cable),
      alarm_(io,
             [this] {
                 alarm_time_ = WallTime::max();
                 turn();
             }),
      chores_alarm_(io, [this] { do_chores(); }),
      tasks_watch_(io, tasks.doorbell().descriptor(), [this] { serve_tasks(); }) {
    // Whatever can be refused comes before any file is written.
    cable.open(io, options.port, bench.board().baud(), port_handlers());
    if (options.control) {
        control_.emplace(tasks, *options.control);
    }
    bench.journal().add_listener(log);
    if (options.window) {
        window = std::make_unique<WindowLink>(tasks, bench);
    }
    if (options.greet) {
        greet(options);
    }
    bench.open_files();
    if (options.watch_project) {
        watcher_.emplace(tasks);
    }
    boot();
}

PortHandlers Session::Loop::port_handlers() {
    return {.on_input = [this] { turn(); },
            .on_note =
                [this](const std::string& text) {
                    bench.note(text);
                    wake_by(WallClock::now());
                },
            .on_warning = [this](const Warning& warning) { bench.warn(warning); }};
}

void Session::Loop::greet(const SessionOptions& options) {
    const auto line = [&](std::string_view label, std::string_view value) {
        log->print(fmt::format("{:<9}{}", label, value));
    };
    const Kit& kit = bench.board().kit();
    const Cable::Status status = cable.status();
    line("kit", fmt::format("{}: {}", kit.name, kit.description));
    line("port", status.device);
    if (options.port.link) {
        line("link", status.port);
    }
    for (const std::string& url : status.urls) {
        line("url", url);
    }
    if (options.control && *options.control != ControlServer::standard_streams) {
        line("control", *options.control);
    }
}

/// Bytes that arrive during a boot are lost, so a host must not find the link before its end.
void Session::Loop::boot() {
    constexpr Duration time_for_reports = 10ms;
    while (!bench.pace().paused &&
           !bench.run_toward(protocol::boot_time + time_for_reports, false)) {
    }
    pacer_.restart(WallClock::now(), bench.now(), bench.pace().speed);
    settle();
    cable.publish();
}

bool Session::Loop::run() {
    std::string reason = "the kit has stopped";
    try {
        if (control_) {
            control_->start();
        }
        serve_tasks();
        io.run();
        hear_host_out();
    } catch (const std::exception& error) {
        reason += std::string(": ") + error.what();
        bench.fail(error.what());
    }
    tasks.close(reason);
    bench.finish();
    if (window) {
        window->end();
    }
    return !bench.failed();
}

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
    tasks.doorbell().clear();
    for (std::size_t count = tasks.waiting(); count > 0; --count) {
        catch_up();
        bench
            .flush();  // a task may replace the rig, and `read` tells of what must be saved by then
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
    tasks_watch_.await_readable();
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
        io.stop();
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

/// A host may write and exit at once. What it wrote is still stored, and still judged.
void Session::Loop::hear_host_out() {
    constexpr Duration longer_than_any_timeout = 250ms;
    const WallTime out_of_patience = WallClock::now() + 1s;
    if (bench.pace().paused || bench.failed()) {
        return;
    }
    for (bool done = false; !done && WallClock::now() < out_of_patience;) {
        bench.take_input();
        done = bench.skip_host_wait();
        bench.flush();
    }
    if (ending == Ending::host_done && bench.mid_command()) {
        const Time limit = std::min(bench.now() + longer_than_any_timeout, end_of_time);
        while (!bench.run_toward(limit)) {
        }
        bench.flush();
    }
}

Session::Session(const SessionOptions& options) : loop_(std::make_unique<Loop>(options)) {}

Session::~Session() = default;

bool Session::run() {
    return loop_->run();
}

void Session::stop(Ending ending) {
    loop_->ending = ending;
    loop_->stopping = true;
    loop_->tasks.doorbell().ring();
}

Remote& Session::remote() {
    return *loop_->window;
}

void Session::go_headless(const std::string& why) {
    std::unique_ptr<WindowLink> unused;
    try {
        loop_->tasks.with_bench([&](Bench& bench) {
            unused = std::move(loop_->window);
            bench.journal().add(bench.now(), TrafficRow::Kind::error, why + "; running headless");
        });
    } catch (const Failure&) {
        return;  // it has stopped already
    }
}

std::string Session::port() const {
    return loop_->cable.status().port;
}

std::uint64_t Session::warning_count() const {
    return loop_->bench.journal().warning_count();
}

}  // namespace vkit
