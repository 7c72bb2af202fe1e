#pragma once

#include <string>
#include <vector>

#include "core/bytes.hpp"

namespace vkit {

/// What a bench needs of the way to its host. Nothing here blocks.
class Cable {
public:
    struct Status {
        /// What a host opens: the link if there is one, or else `device`, or else the first URL.
        std::string port;
        /// Such as "/dev/pts/3". Empty while unplugged; a replug may change it.
        std::string device;
        /// The sockets, as pyserial names them: "socket://127.0.0.1:5000", "rfc2217://...".
        std::vector<std::string> urls;
        /// A device always counts as a host.
        bool host_attached = false;
    };

    virtual ~Cable() = default;

    /// What the host has written, as far as there is room. The span lasts until the next call.
    virtual ByteSpan read(std::size_t room) = 0;
    virtual void write(ByteSpan bytes) = 0;
    /// The kit's rate, and whether a host at another one exchanges garbage with it. Costs nothing
    /// if neither has changed.
    virtual void set_line(int baud, bool garble) = 0;
    /// Unplugging makes the host's reads fail and removes the link; plugging in brings it back.
    virtual void set_plugged(bool plugged) = 0;
    virtual Status status() const = 0;
};

}  // namespace vkit
