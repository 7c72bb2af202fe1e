#pragma once

#include "pty/transport.hpp"

namespace vkit::pty {

/// An existing serial device, with the host at the far end of its cable. Throws InputError if it is
/// missing, in use or no serial device. Its read() throws Failure once it has gone.
std::unique_ptr<LocalTransport> open_serial_device(os::EventLoop& loop, const std::string& name,
                                                   int baud,
                                                   const os::Stream::Callbacks& callbacks);

}  // namespace vkit::pty
