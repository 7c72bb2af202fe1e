#pragma once

#include <string>
#include <vector>

#include "core/bytes.hpp"

namespace vkit {

/// What an emulator needs of the way to its host. Nothing here blocks.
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

    /// What the cable follows of the kit.
    struct KitState {
        enum class Activity {
            idle,
            /// It has bytes to read, a command to finish or an answer to send.
            answering,
            /// It can do no more until the rest of a command comes.
            awaiting_bytes,
        };

        int baud = 0;
        /// Whether a host at another rate exchanges garbage with it.
        bool garble = false;
        /// Whether the pty starts cooked and keeps its hosts' settings, as a real port does.
        bool cooked = false;
        Activity activity = Activity::idle;
    };

    virtual ~Cable() = default;

    /// What the host has written, as far as there is room. The span lasts until the next call.
    virtual ByteSpan read(std::size_t room) = 0;
    virtual void write(ByteSpan bytes) = 0;
    /// Call it after each write(). It costs nothing if nothing has changed.
    virtual void follow(const KitState& kit) = 0;
    /// Unplugging makes the host's reads fail and removes the link; plugging in brings it back.
    virtual void set_plugged(bool plugged) = 0;
    virtual Status status() const = 0;

    /// How many of the host's bytes may wait on the wire. The rest holds the host back.
    virtual std::size_t wire_room() const { return 1024; }
    /// Whether the kit is still busy for a host that has left. Until follow() says that it is done,
    /// its output is dropped and the next host's bytes wait.
    virtual bool between_hosts() const { return false; }
};

}  // namespace vkit
