// How programs on this machine reach a running kit: a Unix socket or a named pipe, or the standard
// streams. These calls block, so each client has threads of its own.
//
// asio only makes the socket. It cannot wait on a standard stream, which may be a file and is
// shared with other programs, nor here on a named pipe; and nothing can break off its blocking
// calls.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace vkit::os {

/// Text both ways. One thread may read while another writes.
class Channel {
public:
    virtual ~Channel() = default;

    /// Waits for some text. Empty at the end.
    virtual std::string_view read(std::span<char> buffer) = 0;
    /// Waits until all is written. Throws Error.
    virtual void write(std::string_view text) = 0;
    /// Writes as much as needs no waiting, which may be nothing, and returns that size. Throws
    /// Error.
    virtual std::size_t offer(std::string_view /*text*/) { return 0; }
    /// Whether nobody listens any more, or it has been cut off. One who has only stopped sending
    /// has not gone.
    virtual bool gone() const = 0;
};

class ChannelListener {
public:
    virtual ~ChannelListener() = default;

    /// Waits for a client. Null once it has been cut off.
    virtual std::unique_ptr<Channel> accept() = 0;
};

/// Ends all waiting in the listeners and channels that have it, which it must outlive.
class Cutoff {
public:
    /// Throws Error.
    Cutoff();
    Cutoff(const Cutoff&) = delete;
    Cutoff& operator=(const Cutoff&) = delete;
    ~Cutoff();

    /// From now on a read finds the end, and a write drops what it would have to wait with. Safe on
    /// any thread.
    void trigger() const;

    /// The system's own event.
    const std::intptr_t handle;
};

/// What a client opens, from any folder, to reach the listener at `path`.
std::string channel_address(const std::string& path);

/// Only this user can connect, and the name goes with the listener. It replaces nothing but a name
/// that nobody listens on. Throws Error.
std::unique_ptr<ChannelListener> listen_at(const std::string& path, const Cutoff& cutoff);

/// Throws Error.
std::unique_ptr<Channel> connect_to(const std::string& path);

/// Standard input and output.
std::unique_ptr<Channel> standard_channel(const Cutoff& cutoff);

}  // namespace vkit::os
