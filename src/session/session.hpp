#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "bench/bench.hpp"
#include "os/terminal.hpp"
#include "pty/port.hpp"
#include "session/terminal_log.hpp"

namespace vkit {

class Remote;

struct SessionOptions {
    BenchOptions bench;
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

/// A bench on a real port, paced by the wall clock and served to its clients.
///
/// One thread, the caller of run(), owns the bench and the port, and sleeps until the next
/// deadline. Whatever could be slow has a thread of its own and visits the bench with short tasks:
/// each control client, the window, the project's watcher and the log.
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
    std::string port() const;
    std::uint64_t warning_count() const;
    /// Tells the window's own `quit` from that of any other client.
    bool window_quit() const;

private:
    class Loop;
    std::unique_ptr<Loop> loop_;
};

}  // namespace vkit
