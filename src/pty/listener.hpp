#pragma once

#include <string_view>

#include "pty/descriptor.hpp"
#include "pty/waiting.hpp"

namespace vkit::pty {

enum class SocketProtocol { raw, rfc2217 };

struct ListenAddress {
    std::string host;
    int port = 0;

    bool operator==(const ListenAddress&) const = default;
};

/// Reads "[HOST:]PORT", with an IPv6 host in brackets. The default is loopback. Throws InputError.
ListenAddress parse_listen_address(std::string_view text);

/// A client that has just connected.
struct Caller {
    Descriptor socket;
    std::string address;
    SocketProtocol protocol{};

    /// Closes with a reset, so that the client's next call fails rather than finding no data.
    void turn_away();
};

/// A listening TCP socket.
class Listener {
public:
    /// Throws InputError if the address is malformed, unknown or in use.
    Listener(asio::io_context& io, std::string_view address, SocketProtocol protocol,
             std::function<void(Caller)> on_caller);

    /// Such as "socket://127.0.0.1:5000".
    const std::string& url() const { return url_; }

private:
    void accept();

    SocketProtocol protocol_;
    std::function<void(Caller)> on_caller_;
    Descriptor socket_;
    std::string url_;
    Watch watch_;
};

}  // namespace vkit::pty
