#pragma once

#include "core/bytes.hpp"
#include "os/event_loop.hpp"

namespace vkit::os {

/// Bytes both ways, on an event loop. No function blocks.
class Stream {
public:
    /// Only the loop calls these, and never once the stream has gone. They may destroy it.
    struct Callbacks {
        Callback on_readable;
        Callback on_writable;
    };

    virtual ~Stream() = default;

    /// Takes what has arrived by this instant, as far as it fits. `buffer` is not empty.
    virtual ByteSpan read(std::span<Byte> buffer) = 0;
    /// Whether read() has come to the end, or failed.
    virtual bool ended() const = 0;
    /// Asks for one call of on_readable. Asking again before that call costs nothing.
    virtual void await_input() = 0;
    /// Returns how many bytes it took. If that is not all, on_writable follows. A broken stream
    /// takes them all, and leaves it to read() to find the end.
    virtual std::size_t write(ByteSpan bytes) = 0;
};

}  // namespace vkit::os
