#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "os/stream.hpp"

namespace vkit::os {

struct ListenAddress {
    std::string host;
    std::uint16_t port = 0;

    bool operator==(const ListenAddress&) const = default;
};

/// Reads "[HOST:]PORT", with an IPv6 host in brackets. The default is loopback. Throws InputError.
ListenAddress parse_listen_address(std::string_view text);

class TcpStream : public Stream {
public:
    /// Such as "127.0.0.1:40112".
    virtual const std::string& peer() const = 0;
    /// Makes the close a reset, so that the peer's next call fails rather than finding no data.
    virtual void reset_at_close() = 0;
};

/// A listening socket, whose connections suit a serial line: no delay, and short queues.
class TcpListener {
public:
    /// `on_client` is called when accept() may have one. Throws InputError.
    TcpListener(EventLoop& loop, const ListenAddress& address, Callback on_client);
    TcpListener(const TcpListener&) = delete;
    TcpListener& operator=(const TcpListener&) = delete;

    /// Such as "127.0.0.1:5000".
    std::string address() const;
    /// Null if no client is waiting. Throws Failure if the process can open no more.
    std::unique_ptr<TcpStream> accept(Stream::Callbacks callbacks);

private:
    struct State;
    std::shared_ptr<State> state_;
};

/// How a peer that vanishes is given up, in half a minute. asio has no options for these.
inline constexpr int keep_alive_idle_s = 15;
inline constexpr int keep_alive_interval_s = 5;
inline constexpr int keep_alive_probes = 3;

/// Each system's part in setting up a listening socket, given as its own handle: the address can be
/// used again at once, no child inherits it, and it has those settings.
void prepare_listener(std::intptr_t socket);

}  // namespace vkit::os
