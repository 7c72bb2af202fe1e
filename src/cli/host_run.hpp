// One run of a user's command beside a kit of its own.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "os/process.hpp"
#include "session/session.hpp"

namespace vkit {

struct HostRun {
    /// Without a link or a control socket, the run gets its own.
    SessionOptions session;
    std::vector<std::string> command;
    /// For the command, besides those that lead it to the kit.
    os::Variables variables;
    /// The command is stopped if it takes longer than this, in wall time.
    std::optional<Duration> time_limit;
};

struct HostOutcome {
    /// The command's own, or exit_failure if the kit failed.
    int status = 0;
    std::uint64_t warnings = 0;
    bool timed_out = false;
    /// By a signal, or by closing the window.
    bool interrupted = false;
};

/// Call it on the main thread, after os::catch_stop_signals(). Throws InputError or Failure if the
/// kit or the command cannot be started.
HostOutcome run_host(HostRun run);

}  // namespace vkit
