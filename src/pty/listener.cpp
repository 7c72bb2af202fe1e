#include "pty/listener.hpp"

#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>

#include <array>
#include <charconv>

#include "core/error.hpp"

namespace vkit::pty {
namespace {

// Left to itself, the kernel would queue minutes of a serial line's traffic.
constexpr int socket_buffer_size = 64 * 1024;

void set_option(const Descriptor& socket, int level, int name, int value) {
    ::setsockopt(socket.get(), level, name, &value, sizeof value);
}

std::string with_port(const std::string& host, const std::string& port) {
    return (host.find(':') == std::string::npos ? host : "[" + host + "]") + ":" + port;
}

/// `get_name` is getsockname or getpeername.
std::string address_of(const Descriptor& socket, decltype(::getsockname) get_name) {
    sockaddr_storage storage{};
    auto* address = reinterpret_cast<sockaddr*>(&storage);
    socklen_t size = sizeof storage;
    std::array<char, NI_MAXHOST> host{};
    std::array<char, NI_MAXSERV> port{};
    if (get_name(socket.get(), address, &size) != 0 ||
        ::getnameinfo(address, size, host.data(), host.size(), port.data(), port.size(),
                      NI_NUMERICHOST | NI_NUMERICSERV) != 0) {
        return "an unknown address";
    }
    return with_port(host.data(), port.data());
}

Descriptor listen_on(const ListenAddress& address) {
    const std::string port = std::to_string(address.port);
    const std::string refusal = "cannot listen on " + with_port(address.host, port) + ": ";

    const addrinfo hints{.ai_flags = AI_NUMERICSERV, .ai_socktype = SOCK_STREAM};
    addrinfo* found = nullptr;
    if (const int error = ::getaddrinfo(address.host.c_str(), port.c_str(), &hints, &found)) {
        throw InputError(refusal + ::gai_strerror(error));
    }
    const std::unique_ptr<addrinfo, void (*)(addrinfo*)> owner(found, ::freeaddrinfo);

    // Of a name's addresses, more clients try the IPv4 one.
    const addrinfo* chosen = found;
    while (chosen != nullptr && chosen->ai_family != AF_INET) {
        chosen = chosen->ai_next;
    }
    chosen = chosen != nullptr ? chosen : found;

    Descriptor socket(::socket(chosen->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
    if (!socket) {
        throw InputError(refusal + last_error());
    }
    set_option(socket, SOL_SOCKET, SO_REUSEADDR, 1);
    // Each connection inherits the rest.
    set_option(socket, IPPROTO_TCP, TCP_NODELAY, 1);
    set_option(socket, SOL_SOCKET, SO_RCVBUF, socket_buffer_size);
    set_option(socket, SOL_SOCKET, SO_SNDBUF, socket_buffer_size);
    // A host whose machine was switched off gives up the kit after half a minute.
    set_option(socket, SOL_SOCKET, SO_KEEPALIVE, 1);
    set_option(socket, IPPROTO_TCP, TCP_KEEPIDLE, 15);
    set_option(socket, IPPROTO_TCP, TCP_KEEPINTVL, 5);
    set_option(socket, IPPROTO_TCP, TCP_KEEPCNT, 3);
    if (::bind(socket.get(), chosen->ai_addr, chosen->ai_addrlen) != 0 ||
        ::listen(socket.get(), SOMAXCONN) != 0) {
        const char* hint = errno == EADDRINUSE ? "; choose another port, or 0 for a free one" : "";
        throw InputError(refusal + last_error() + hint);
    }
    return socket;
}

}  // namespace

ListenAddress parse_listen_address(std::string_view text) {
    const std::size_t colon = text.rfind(':');
    const bool has_host = colon != std::string_view::npos;
    std::string_view host = has_host ? text.substr(0, colon) : "127.0.0.1";
    const std::string_view digits = has_host ? text.substr(colon + 1) : text;

    const bool bracketed = host.starts_with('[') && host.ends_with(']');
    host = bracketed ? host.substr(1, host.size() - 2) : host;

    std::uint16_t port = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), port);
    if (error != std::errc() || end != digits.data() + digits.size() || host.empty() ||
        (!bracketed && host.find(':') != std::string_view::npos)) {
        throw InputError("'" + std::string(text) +
                         "' is not [HOST:]PORT with a port of 0 to 65535, such as 5000, "
                         "0.0.0.0:5000 or [::1]:5000");
    }
    return {std::string(host), port};
}

void Caller::turn_away() {
    const linger at_once{1, 0};
    ::setsockopt(socket.get(), SOL_SOCKET, SO_LINGER, &at_once, sizeof at_once);
    socket = Descriptor();
}

Listener::Listener(asio::io_context& io, std::string_view address, SocketProtocol protocol,
                   std::function<void(Caller)> on_caller)
    : protocol_(protocol),
      on_caller_(std::move(on_caller)),
      socket_(listen_on(parse_listen_address(address))),
      url_((protocol == SocketProtocol::raw ? "socket://" : "rfc2217://") +
           address_of(socket_, ::getsockname)),
      watch_(io, socket_.get(), [this] { accept(); }) {
    watch_.await_readable();
}

void Listener::accept() {
    watch_.await_readable();
    Descriptor socket(::accept4(socket_.get(), nullptr, nullptr, SOCK_NONBLOCK | SOCK_CLOEXEC));
    if (socket) {
        std::string address = address_of(socket, ::getpeername);
        on_caller_({std::move(socket), std::move(address), protocol_});
    } else if (errno == EMFILE || errno == ENFILE) {
        throw Failure("cannot accept a host on " + url_ + ": " + last_error());
    }
}

}  // namespace vkit::pty
