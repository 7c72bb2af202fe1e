// What Linux's line discipline does to a kit's bytes on a port that is not raw.
#pragma once

#include "os/posix/tty.hpp"
#include "pty/transport.hpp"

namespace vkit::pty {

/// `sent` is on its way to the host.
std::vector<Harm> harm_to_answers(const os::TtySettings& settings, ByteSpan sent);

/// `received` has come from the host, and so has been changed already.
std::vector<Harm> harm_to_commands(const os::TtySettings& settings, ByteSpan received);

}  // namespace vkit::pty
