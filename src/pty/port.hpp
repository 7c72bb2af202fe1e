#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/bytes.hpp"
#include "core/warning.hpp"

namespace asio {
class io_context;  // NOLINT(readability-identifier-naming)
}

namespace vkit {

struct PortOptions {
    std::optional<std::filesystem::path> link;
    /// An existing serial device, in place of the pty.
    std::optional<std::filesystem::path> device;
    /// "[HOST:]PORT". Port 0 takes any free one.
    std::optional<std::string> tcp;
    std::optional<std::string> rfc2217;
};

/// Any of these may be left empty.
struct PortHandlers {
    /// There is something for read(). Called only by the io_context, so it may use the port.
    std::function<void()> on_input;
    /// A line for the log: a host came, left, was refused or has stopped reading. This and
    /// on_warning may be called from inside the port's own functions, and must not change it.
    std::function<void(const std::string&)> on_note;
    std::function<void(const Warning&)> on_warning;
};

/// The kit's serial connector: a pty or a device, and perhaps sockets. One host has it at a time.
/// Nothing here blocks. Use it from the io_context's thread, and destroy it before the io_context.
class Port {
public:
    /// Throws InputError if a link, device or address cannot be used.
    Port(asio::io_context& io, const PortOptions& options, int baud, PortHandlers handlers);
    /// Removes the link.
    ~Port();

    /// Makes the link: call it when all else is ready. Throws InputError.
    void publish();

    /// The pty or device, such as "/dev/pts/3". Empty while unplugged; a replug may change it.
    std::string name() const;
    /// The sockets, as pyserial names them: "socket://127.0.0.1:5000", "rfc2217://127.0.0.1:5001".
    std::vector<std::string> urls() const;
    /// Whether a host has the port open. A device always counts as one.
    bool attached() const;

    /// What the host has written up to this instant, as far as `room` allows (garbling may add to
    /// it); the rest waits, and in the end blocks the host. The span lasts until the next read().
    /// After a call with no room on_input stays silent, so call again once there is some.
    /// Throws Failure if the device has disappeared.
    ByteSpan read(std::size_t room);
    /// Sends at once, so pass all that is due in one call. With no host the bytes are dropped.
    void write(ByteSpan bytes);

    /// The kit's rate, and whether a host at another one exchanges garbage with it. Costs nothing
    /// if neither has changed.
    void set_line(int baud, bool garble);

    /// Unplugging makes the host's reads fail and removes the link; plugging in brings it back.
    /// Throws InputError if the link or device can no longer be used.
    void set_plugged(bool plugged);
    bool plugged() const;

private:
    class Switchboard;
    std::unique_ptr<Switchboard> switchboard_;
};

}  // namespace vkit
