// A terminal's settings. The functions that return bool leave the cause of a failure in errno.
#pragma once

#include <optional>

#include "pty/line_format.hpp"

namespace vkit::pty {

/// 8N1 at `baud`, with no echo, translation or flow control, and reads that wait for one byte.
bool make_raw(int fd, int baud);

/// Changes only the rate, once what was written has left.
bool change_rate(int fd, int baud);

/// The rate and stop bits: a pty keeps no more than those. Nothing for rate 0, which means hang up.
std::optional<LineFormat> format_of(int fd);

}  // namespace vkit::pty
