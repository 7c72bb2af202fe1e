#pragma once

#include "cli/host_run.hpp"
#include "cli/session_arguments.hpp"

namespace vkit {

/// Does `run` as it is, and again under each other reading of its kit's unclear points. Prints the
/// table, and returns the exit status.
int try_every_reading(const HostRun& run, const SessionArguments& arguments);

}  // namespace vkit
