#include "session/session.hpp"

#include <fmt/core.h>

#include <functional>

#include "session/session_loop.hpp"

namespace vkit {

Session::Loop::Loop(const SessionOptions& options)
    : log(std::make_shared<TerminalLog>(options.log_level,
                                        std::bind_front(os::print, options.log_stream),
                                        std::bind_front(os::print, os::StandardStream::errors))),
      port(events, options.port, port_handlers()),
      bench(options.bench, port),
      tasks([this] { wake(); }),
      on_use_(options.on_use),
      alarm_(events,
             [this] {
                 alarm_time_ = WallTime::max();
                 turn();
             }),
      chores_alarm_(events, [this] { do_chores(); }) {
    // Whatever can be refused comes before any file is written.
    port.open(bench.board().baud());
    if (options.control) {
        control_.emplace(tasks, *options.control);
    }
    bench.journal().add_listener(log);
    if (options.window) {
        window = std::make_unique<WindowRemote>(tasks, bench);
    }
    bench.lockstep().watched = options.window;
    if (options.greet) {
        greet(options);
    }
    bench.open_files();
    if (options.watch_project) {
        watcher_.emplace(tasks);
    }
    boot();
}

void Session::Loop::wake() {
    events.post([this] { serve_tasks(); });
}

PortHandlers Session::Loop::port_handlers() {
    return {.on_input = [this] { turn(); },
            .on_note =
                [this](const std::string& text) {
                    bench.journal().note(text);
                    wake_by(WallClock::now());
                },
            .on_warning = [this](const Warning& warning) { bench.warn(warning); }};
}

void Session::Loop::greet(const SessionOptions& options) {
    const auto line = [&](std::string_view label, std::string_view value) {
        log->print(fmt::format("{:<9}{}", label, value));
    };
    const Kit& kit = bench.board().kit();
    const Cable::Status status = port.status();
    line("kit", fmt::format("{}: {}", kit.name, kit.description));
    if (!status.device.empty()) {
        line("port", status.device);
    }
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
    while (
        !bench.clock().pace.paused &&
        !bench.clock().run_toward(bench.board().settings().boot_time + time_for_reports, false)) {
    }
    pacer_.restart(WallClock::now(), bench.now(), bench.clock().pace.speed);
    settle();
    port.publish();
}

bool Session::Loop::run() {
    std::string reason = "the kit has stopped";
    try {
        if (control_) {
            control_->start();
        }
        serve_tasks();
        events.run();
        hear_host_out();
        report_use();
    } catch (const std::exception& error) {
        reason += std::string(": ") + error.what();
        bench.journal().fail(error.what());
    }
    tasks.close(reason);
    bench.finish();
    if (window) {
        window->end();
    }
    return !bench.journal().failed();
}

/// A host may write and exit at once. What it wrote is still stored, and still judged.
void Session::Loop::hear_host_out() {
    constexpr Duration longer_than_any_timeout = 250ms;
    const WallTime out_of_patience = WallClock::now() + 1s;
    if (bench.clock().pace.paused || bench.journal().failed()) {
        return;
    }
    bench.breakpoints().clear_all();
    bench.playback().close();
    for (bool done = false; !done && WallClock::now() < out_of_patience;) {
        done = bench.clock().skip_host_wait();
        bench.flush();
        bench.line().take_input();
        done = done && bench.rig().unsent() == 0;
    }
    if (ending == Ending::host_done && bench.line().mid_command()) {
        const Time limit = std::min(bench.now() + longer_than_any_timeout, end_of_time);
        while (!bench.clock().run_toward(limit)) {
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
    loop_->wake();
}

Remote& Session::remote() {
    return *loop_->window;
}

void Session::go_headless(const std::string& why) {
    const std::string message = why + "; running headless";
    std::unique_ptr<WindowRemote> unused;
    try {
        loop_->tasks.with_bench([&](Bench& bench) {
            unused = std::move(loop_->window);
            bench.lockstep().watched = false;
            bench.journal().error(message);
        });
    } catch (const Failure&) {
        os::print(os::StandardStream::errors, "vkit: " + message + "\n");  // it has stopped already
    }
}

std::string Session::port() const {
    return loop_->port.status().port;
}

bool Session::window_quit() const {
    return loop_->window && loop_->window->sent_quit();
}

std::uint64_t Session::warning_count() const {
    return loop_->bench.journal().warning_count();
}

}  // namespace vkit
