#pragma once

#include "pty/transport.hpp"

namespace vkit::pty {

/// Output that a host has no room for yet. It stands in for a serial driver's input buffer: it is
/// emptied when the host flushes its input, and once it is full, newer bytes are lost.
class Backlog {
public:
    static constexpr std::size_t capacity = std::size_t{1} << 20;

    /// Writes what is waiting and then `bytes`, and keeps what `host` does not take. True when
    /// bytes begin to be lost.
    bool send(Transport& host, ByteSpan bytes);
    void clear() { *this = {}; }

private:
    Bytes waiting_;
    bool overflowing_ = false;
};

}  // namespace vkit::pty
