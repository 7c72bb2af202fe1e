#pragma once

#include <optional>
#include <string>
#include <vector>

#include "os/stream.hpp"
#include "pty/line_format.hpp"

namespace vkit::pty {

/// The most that a transport reads or encodes at a time.
inline constexpr std::size_t chunk_size = 4096;

/// The most that is kept of what a host wrote before it left.
inline constexpr std::size_t max_leftovers = std::size_t{256} * 1024;

/// One way of reaching a host. No function blocks, and it calls a stream's handlers.
class Transport {
public:
    virtual ~Transport() = default;

    /// The path of a terminal, or the address of a socket's peer.
    virtual const std::string& name() const = 0;

    /// Appends up to `room` bytes, which is 1..chunk_size. False if nothing at all was waiting.
    virtual bool read(Bytes& bytes, std::size_t room) = 0;
    /// Returns how many bytes it took. If that is not all, on_writable follows.
    virtual std::size_t write(ByteSpan bytes) = 0;
    /// Asks for one call of on_readable.
    virtual void await_input() = 0;

    /// The host's settings, if they can be known.
    virtual std::optional<LineFormat> format() const { return std::nullopt; }
    /// Its settings when it wrote what read() last gave.
    virtual std::optional<LineFormat> input_format() const { return format(); }
    /// Whether the host has thrown away its unread input since the last call.
    virtual bool take_purge() { return false; }
};

/// A transport with a path in the file system: a pty or a device.
class LocalTransport : public Transport {
public:
    enum class Change { opened, closed };

    /// Each first open and last close since the previous call. Only this changes attached().
    virtual std::vector<Change> take_changes() { return {}; }
    virtual bool attached() const = 0;
    virtual void set_kit_baud(int baud) = 0;
};

}  // namespace vkit::pty
