#pragma once

#include "pty/transport.hpp"

namespace vkit::pty {

bool has_pseudo_terminals();

/// A pty that behaves like a USB serial port, however its clients come and go. Null on a system
/// that has none. `on_change` is called when take_changes() may have something. Throws Failure.
std::unique_ptr<LocalTransport> open_pseudo_terminal(os::EventLoop& loop, int baud,
                                                     const os::Stream::Callbacks& callbacks,
                                                     os::Callback on_change);

}  // namespace vkit::pty
