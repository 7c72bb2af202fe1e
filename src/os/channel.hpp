// How programs on this machine reach a running kit: a Unix socket or a named pipe, or the standard
// streams. These calls block, so each client has threads of its own.
#pragma once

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
    virtual std::size_t offer(std::string_view text) = 0;
    /// Whether nobody listens any more, or the server has closed. One who has only stopped sending
    /// has not gone.
    virtual bool gone() const = 0;
};

/// It must outlive its channels.
class ChannelServer {
public:
    virtual ~ChannelServer() = default;

    /// Waits for a client. Null once there will be no more.
    virtual std::unique_ptr<Channel> accept() = 0;
    /// Ends all waiting for good, in its channels too: a read finds the end, and a write drops what
    /// it would have to wait with. Safe on any thread.
    virtual void close() = 0;
};

/// What a client opens, from any folder, to reach the server at `path`.
std::string channel_address(const std::string& path);

/// Only this user can connect, and the name goes with the server. It replaces nothing but a name
/// that nobody listens on. Throws Error.
std::unique_ptr<ChannelServer> serve_at(const std::string& path);

/// Its one client is standard input and output.
std::unique_ptr<ChannelServer> serve_standard_streams();

/// Throws Error.
std::unique_ptr<Channel> connect_to(const std::string& path);

}  // namespace vkit::os
