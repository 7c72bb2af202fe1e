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
      emulator_(options.emulator, port_),
      alarm_(loop_,
             [this] {
                 alarm_time_ = WallTime::max();
                 turn();
             }),
      deferred_work_alarm_(loop_, [this] { do_deferred_work(); }),
      on_use_(options.on_use) {
    // Whatever can be refused comes before any file is written.
    port_.open(emulator_.board().baud());
    if (options.control) {
        control_.emplace(tasks_, *options.control);
    }
    emulator_.journal().add_listener(log_);
    if (options.window) {
        window_ = std::make_unique<WindowRemote>(tasks_, emulator_);
    }
    emulator_.lockstep().watched = options.window;
    if (options.greet) {
        greet(options);
    }
    emulator_.open_files();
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
                    emulator_.journal().note(text);
                    wake_by(WallClock::now());
                },
            .on_warning = [this](const Warning& warning) { emulator_.warn(warning); }};
}

void Session::greet(const SessionOptions& options) {
    const auto line = [&](std::string_view label, std::string_view value) {
        log_->print(fmt::format("{:<9}{}", label, value));
    };
    const Kit& kit = emulator_.board().kit();
    const Cable::Status status = port_.status();
    line("kit", fmt::format("{}: {}", kit.name, kit.description));
    if (const Board& board = emulator_.board(); board.settings().firmware != 0) {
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
    while (!emulator_.scheduler().pace.paused &&
           !emulator_.scheduler().run_toward(emulator_.board().boot_time() + time_for_reports,
                                             false)) {
    }
    pacer_.restart(WallClock::now(), emulator_.now(), emulator_.scheduler().pace.speed);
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
        emulator_.journal().fail(error.what());
    }
    tasks_.close(reason);
    emulator_.finish();
    if (window_) {
        window_->end();
    }
    return !emulator_.journal().failed();
}

/// A host may write and exit at once. What it wrote is still stored, and still judged.
void Session::hear_host_out() {
    const Duration longer_than_any_timeout = emulator_.board().firmware().longest_timeout + 200ms;
    const WallTime out_of_patience = WallClock::now() + 1s;
    if (emulator_.scheduler().pace.paused || emulator_.journal().failed()) {
        return;
    }
    emulator_.breakpoints().clear_all();
    emulator_.playback().close();
    for (bool done = false; !done && WallClock::now() < out_of_patience;) {
        done = emulator_.scheduler().skip_host_wait();
        emulator_.flush();
        emulator_.line().take_input();
        done = done && emulator_.hardware().unsent() == 0;
    }
    if (ending_ == Ending::host_done && emulator_.line().mid_command()) {
        const Time limit = std::min(emulator_.now() + longer_than_any_timeout, end_of_time);
        while (!emulator_.scheduler().run_toward(limit)) {
        }
        emulator_.flush();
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
        tasks_.with_emulator([&](Emulator& /*emulator*/) {
            unused = std::move(window_);
            emulator_.lockstep().watched = false;
            emulator_.journal().error(message);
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
