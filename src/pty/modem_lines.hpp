#pragma once

#include "os/process.hpp"

namespace vkit::pty {

/// What a child's environment needs, so that the pty named by VKIT_PORT has modem lines for it.
/// Empty if the library that does this is missing.
os::Variables modem_line_variables();

}  // namespace vkit::pty
