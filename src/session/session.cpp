#include "session/session.hpp"

#include <fmt/core.h>

#include <functional>

#include "core/strings.hpp"
#include "session/window_remote.hpp"

namespace vkit {

Session::Session(const SessionOptions& options)
    : log_(std::make_shared<TerminalLog>(options.log_level,
                                         std::bind_front(os::print, options.log_stream),
                                         std::bind_front(os::print, os::StandardStream::errors))),
      port_(loop_, options.port, port_callbacks()),
      bench_(options.bench, port_),
      alarm_(loop_,
             [this] {
                 alarm_time_ = WallTime::max();
                 turn();
             }),
      chores_alarm_(loop_, [this] { do_chores(); }),
      on_use_(options.on_use) {
    // Whatever can be refused comes before any file is written.
    port_.open(bench_.board().baud());
    if (options.control) {
        control_.emplace(tasks_, *options.control);
    }
    bench_.journal().add_listener(log_);
    if (options.window) {
        window_ = std::make_unique<WindowRemote>(tasks_, bench_);
    }
    bench_.lockstep().watched = options.window;
    if (options.greet) {
        greet(options);
    }
    bench_.open_files();
    if (options.watch_project) {
        watcher_.emplace(tasks_);
    }
    boot();
}

Session::~Session() {
    tasks_.close("the kit has stopped");
}

PortCallbacks Session::port_callbacks() {
    return {.on_input = [this] { turn(); },
            .on_note =
                [this](const std::string& text) {
                    bench_.journal().note(text);
                    wake_by(WallClock::now());
                },
            .on_warning = [this](const Warning& warning) { bench_.warn(warning); }};
}

void Session::greet(const SessionOptions& options) {
    const auto line = [&](std::string_view label, std::string_view value) {
        log_->print(fmt::format("{:<9}{}", label, value));
    };
    const Kit& kit = bench_.board().kit();
    const Cable::Status status = port_.status();
    line("kit", fmt::format("{}: {}", kit.name, kit.description));
    if (const Board& board = bench_.board(); board.settings().firmware != 0) {
        line("firmware", std::string(board.firmware().name));
    }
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
void Session::boot() {
    constexpr Duration time_for_reports = 10ms;
    while (!bench_.clock().pace.paused &&
           !bench_.clock().run_toward(bench_.board().boot_time() + time_for_reports, false)) {
    }
    pacer_.restart(WallClock::now(), bench_.now(), bench_.clock().pace.speed);
    settle();
    port_.publish();
}

bool Session::run() {
    std::string reason = "the kit has stopped";
    try {
        if (control_) {
            control_->start();
        }
        serve_tasks();
        loop_.run();
        hear_host_out();
        report_use();
    } catch (const std::exception& error) {
        reason += std::string(": ") + error.what();
        bench_.journal().fail(error.what());
    }
    tasks_.close(reason);
    bench_.finish();
    if (window_) {
        window_->end();
    }
    return !bench_.journal().failed();
}

/// A host may write and exit at once. What it wrote is still stored, and still judged.
void Session::hear_host_out() {
    const Duration longer_than_any_timeout = bench_.board().firmware().longest_timeout + 200ms;
    const WallTime out_of_patience = WallClock::now() + 1s;
    if (bench_.clock().pace.paused || bench_.journal().failed()) {
        return;
    }
    bench_.breakpoints().clear_all();
    bench_.playback().close();
    for (bool done = false; !done && WallClock::now() < out_of_patience;) {
        done = bench_.clock().skip_host_wait();
        bench_.flush();
        bench_.line().take_input();
        done = done && bench_.rig().unsent() == 0;
    }
    if (ending_ == Ending::host_done && bench_.line().mid_command()) {
        const Time limit = std::min(bench_.now() + longer_than_any_timeout, end_of_time);
        while (!bench_.clock().run_toward(limit)) {
        }
        bench_.flush();
    }
}

void Session::stop(Ending ending) {
    ending_ = ending;
    stopping_ = true;
    wake();
}

Remote& Session::remote() {
    return *window_;
}

void Session::go_headless(const std::string& why) {
    const std::string message = why + "; running headless";
    std::unique_ptr<WindowRemote> unused;
    try {
        tasks_.with_bench([&](Bench& /*bench*/) {
            unused = std::move(window_);
            bench_.lockstep().watched = false;
            bench_.journal().error(message);
        });
    } catch (const Failure&) {
        // The kit has stopped already.
        os::print(os::StandardStream::errors, printable("vkit: " + message + "\n"));
    }
}

bool Session::window_quit() const {
    return window_ && window_->sent_quit();
}

}  // namespace vkit
