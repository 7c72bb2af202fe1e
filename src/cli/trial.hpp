#pragma once

#include <filesystem>
#include <optional>
#include <set>
#include <string>

#include "os/process.hpp"
#include "session/session.hpp"

namespace vkit {

/// One run of --every-reading. It is handed down in the environment, since the command may start
/// kits of its own, and every kit that gets used leaves word of what it tried.
struct Trial {
    /// "name=value", or empty for the defaults.
    std::string reading;
    /// It exists, and starts empty.
    std::filesystem::path folder;

    /// The trial that this program was started under, if any.
    static std::optional<Trial> inherited();

    os::Variables variables() const;
    /// Makes a session take part. A --set of the same name prevails.
    void enrol(SessionOptions& options) const;

    /// The controllers that have been used with the reading in force.
    std::set<std::string> tried_on() const;
};

}  // namespace vkit
