#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/host_arguments.hpp"
#include "session/session.hpp"

namespace vkit {

/// The arguments that `run` and `exec` share.
struct SessionArguments {
    void declare(Subcommand& command);

    /// Throws InputError.
    SessionOptions options(LogLevel default_log_level) const;

    /// The exit status of a session that has ended without an error, under --strict or not.
    int verdict(std::uint64_t warnings) const;

    SourceArguments source;
    std::optional<std::string> link, tcp, rfc2217, device, flash, speed, control, seed, vcd, record,
        log;
    std::vector<std::string> settings, faults, breakpoints, vcd_signals;
    bool headless = false;
    bool blank = false;
    bool overwrite_flash = false;
    bool fast_link = false;
    bool paused = false;
    bool strict = false;
};

}  // namespace vkit
