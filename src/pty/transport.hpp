#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/text.hpp"
#include "os/stream.hpp"
#include "pty/line_format.hpp"

namespace vkit::pty {

/// The most that a transport reads or encodes at a time.
inline constexpr std::size_t chunk_size = 4096;

/// The most that is taken from a host ahead of the kit.
inline constexpr std::size_t max_ahead = std::size_t{256} * 1024;

/// What a setting of the host's port does to the bytes that pass through it.
struct Harm {
    /// The setting and its effect. A host is told of each kind once.
    using Kind = std::pair<std::string_view, std::string_view>;

    Kind kind;
    Text text;
    /// False if the bytes cannot show whether it happened.
    bool certain = true;
};

/// One way of reaching a host. No function blocks, and it calls a stream's callbacks.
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
    virtual std::optional<LineFormat> format() { return std::nullopt; }
    /// Its settings when it wrote what read() last gave.
    virtual std::optional<LineFormat> input_format() { return format(); }
    /// What those settings have done to what read() last gave, and will do to what is written next.
    virtual std::vector<Harm> harm_to_input(ByteSpan /*bytes*/) { return {}; }
    virtual std::vector<Harm> harm_to_output(ByteSpan /*bytes*/) { return {}; }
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
    /// False only if read() would find nothing.
    virtual bool may_have_input() const { return true; }
    virtual void set_kit_baud(int baud) = 0;
    /// See Cable::KitState.
    virtual void set_cooked(bool /*cooked*/) {}
};

}  // namespace vkit::pty
