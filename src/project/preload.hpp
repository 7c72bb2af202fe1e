#pragma once

#include <vector>

#include "controllers/settings.hpp"
#include "core/memory.hpp"
#include "project/project.hpp"

namespace vkit {

/// Downloads a project to a blank board in virtual time, and returns the storage for Board's
/// constructor. Every unit of a bus gets the project. Throws ProjectError, with the command's
/// origin and the board's reason, if a command is refused.
std::vector<Memory> preload(const Project& project, const Settings& settings = {});

struct Rehearsal {
    std::vector<Memory> storage;
    /// What the board warned of, each with the origin of its command.
    std::vector<Remark> warnings;
};

/// preload(), with the board's warnings.
Rehearsal rehearse(const Project& project, const Settings& settings = {});

}  // namespace vkit
