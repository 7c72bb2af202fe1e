#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "emulator/emulator.hpp"
#include "emulator/pacer.hpp"
#include "os/terminal.hpp"
#include "pty/port.hpp"
#include "session/control_server.hpp"
#include "session/project_watcher.hpp"
#include "session/task_queue.hpp"
#include "session/terminal_log.hpp"

namespace vkit {

class Remote;
class WindowRemote;

struct SessionOptions {
    EmulatorOptions emulator;
    PortOptions port;
    /// The control socket's path, or "-" for standard input and output.
    std::optional<std::string> control;

    LogLevel log_level = LogLevel::traffic;
    os::StandardStream log_stream = os::StandardStream::output;
    /// Whether the log starts with the kit and its addresses.
    bool greet = true;

    /// Whether an edit of the project reloads it.
    bool watch_project = true;
    /// Whether there is to be a remote(). A failed trace or recording then leaves the kit running.
    bool window = false;

    /// Called on the kit's thread when a host or a control client first comes, and from then on for
    /// each kit that is opened.
    std::function<void(const Board&)> on_use;
};

/// An emulator on a real port, paced by the wall clock and served to its clients.
///
/// One thread, the caller of run(), owns the emulator and the port, and sleeps until the next
/// deadline. Whatever could be slow has a thread of its own and visits the emulator with short
/// tasks: each control client, the window, the project's watcher and the log.
class Session {
public:
    enum class Ending {
        /// Once the kit has dealt with what the host has written so far.
        now,
        /// The host has gone for good, so a command that it left unfinished times out first.
        host_done,
    };

    /// When this returns the kit has booted, unless it is paused, and its link is there. Throws
    /// InputError or Failure.
    explicit Session(const SessionOptions& options);
    /// Removes the link and the control socket.
    ~Session();

    /// Runs the kit until stop(), `quit` or an error. False after an error, which the log has
    /// shown.
    bool run();
    /// Safe on any thread.
    void stop(Ending ending = Ending::now);

    /// The window's way in. Needs SessionOptions::window.
    Remote& remote();
    /// Tells a running session that there will be no window after all.
    void go_headless(const std::string& why);

    // Not during run().
    std::string port() const { return port_.status().port; }
    std::uint64_t warning_count() { return emulator_.journal().warning_count(); }
    /// Tells the window's own `quit` from that of any other client.
    bool window_quit() const;

private:
    PortCallbacks port_callbacks();
    void greet(const SessionOptions& options);
    void boot();
    void hear_host_out();

    // In session_loop.cpp.
    /// Safe on any thread.
    void wake();
    void turn();
    void catch_up();
    void serve_tasks();
    void settle();
    void report_use();
    void sleep();
    void wake_by(WallTime time);
    void do_deferred_work();

    // In this order, so that the threads at the end are joined before what they use goes.
    std::shared_ptr<TerminalLog> log_;
    os::EventLoop loop_;
    Port port_;
    Emulator emulator_;
    TaskQueue tasks_{[this] { wake(); }};
    std::atomic<bool> stopping_ = false;
    std::atomic<Ending> ending_ = Ending::now;

    Pacer pacer_;
    /// Set while there is more to run at once.
    bool behind_ = false;
    bool skipped_ = false;
    WallTime alarm_time_ = WallTime::max();
    os::Alarm alarm_;
    bool deferred_work_due_ = false;
    os::Alarm deferred_work_alarm_;
    std::shared_ptr<const Contents> watched_;
    std::function<void(const Board&)> on_use_;
    std::shared_ptr<const Contents> reported_;

    std::unique_ptr<WindowRemote> window_;
    std::optional<ControlServer> control_;
    std::optional<ProjectWatcher> watcher_;
};

}  // namespace vkit
