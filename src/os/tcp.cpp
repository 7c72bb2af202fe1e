#include "os/tcp.hpp"

#include <algorithm>
#include <asio/io_context.hpp>
#include <asio/ip/tcp.hpp>

#include "core/error.hpp"
#include "core/strings.hpp"
#include "os/asio_stream.hpp"

namespace vkit::os {
namespace {

using Tcp = asio::ip::tcp;

// Left to itself, the kernel would queue minutes of a serial line's traffic.
constexpr int socket_buffer_size = 64 * 1024;

std::string with_port(const std::string& host, std::uint16_t port) {
    return (host.find(':') == std::string::npos ? host : "[" + host + "]") + ":" +
           std::to_string(port);
}

std::string text_of(const Tcp::endpoint& endpoint) {
    return with_port(endpoint.address().to_string(), endpoint.port());
}

/// Of a name's addresses, more clients try the IPv4 one.
Tcp::endpoint resolve(asio::io_context& context, const ListenAddress& address) {
    const auto found = Tcp::resolver(context).resolve(address.host, std::to_string(address.port),
                                                      Tcp::resolver::numeric_service);
    const auto older = std::find_if(found.begin(), found.end(), [](const auto& entry) {
        return entry.endpoint().address().is_v4();
    });
    return (older != found.end() ? older : found.begin())->endpoint();
}

class AcceptedSocket final : public AsioStream<Tcp::socket, TcpStream> {
public:
    AcceptedSocket(Tcp::socket socket, std::string peer, Callbacks callbacks)
        : AsioStream(std::move(socket), std::move(callbacks)), peer_(std::move(peer)) {}

    const std::string& peer() const override { return peer_; }
    void reset_at_close() override {
        asio::error_code ignored;
        // NOLINTNEXTLINE(bugprone-unused-return-value): it returns `ignored` again
        object().set_option(Tcp::socket::linger(true, 0), ignored);
    }

private:
    std::string peer_;
};

}  // namespace

ListenAddress parse_listen_address(std::string_view text) {
    const std::size_t colon = text.rfind(':');
    const bool has_host = colon != std::string_view::npos;
    std::string_view host = has_host ? text.substr(0, colon) : "127.0.0.1";
    const std::string_view digits = has_host ? text.substr(colon + 1) : text;

    const bool bracketed = host.starts_with('[') && host.ends_with(']');
    host = bracketed ? host.substr(1, host.size() - 2) : host;

    const auto port = parse_number<std::uint16_t>(digits);
    if (!port || host.empty() || (!bracketed && host.find(':') != std::string_view::npos)) {
        throw InputError("'" + std::string(text) +
                         "' is not [HOST:]PORT with a port of 0 to 65535, such as 5000, "
                         "0.0.0.0:5000 or [::1]:5000");
    }
    return {std::string(host), *port};
}

struct TcpListener::State : std::enable_shared_from_this<State> {
    State(EventLoop& loop, Callback callback)
        : acceptor(loop.context()), on_client(std::move(callback)) {}

    void await_client() {
        acceptor.async_wait(Tcp::acceptor::wait_read, [weak = weak_from_this()](auto) {
            if (const auto state = weak.lock()) {
                state->on_client();
                state->await_client();
            }
        });
    }

    Tcp::acceptor acceptor;
    Callback on_client;
};

TcpListener::TcpListener(EventLoop& loop, const ListenAddress& address, Callback on_client)
    : state_(std::make_shared<State>(loop, std::move(on_client))) {
    Tcp::acceptor& acceptor = state_->acceptor;
    try {
        const Tcp::endpoint endpoint = resolve(loop.context(), address);
        acceptor.open(endpoint.protocol());
        acceptor.non_blocking(true);
        prepare_listener(acceptor.native_handle());
        // Each connection inherits these.
        acceptor.set_option(Tcp::no_delay(true));
        acceptor.set_option(Tcp::socket::keep_alive(true));
        acceptor.set_option(Tcp::socket::receive_buffer_size(socket_buffer_size));
        acceptor.set_option(Tcp::socket::send_buffer_size(socket_buffer_size));
        acceptor.bind(endpoint);
        acceptor.listen();
    } catch (const std::system_error& error) {
        const bool taken = error.code() == asio::error::address_in_use;
        throw InputError("cannot listen on " + with_port(address.host, address.port) + ": " +
                         error.code().message() +
                         (taken ? "; choose another port, or 0 for a free one" : ""));
    }
    state_->await_client();
}

std::string TcpListener::address() const {
    return text_of(state_->acceptor.local_endpoint());
}

std::unique_ptr<TcpStream> TcpListener::accept(Stream::Callbacks callbacks) {
    asio::error_code error;
    Tcp::endpoint peer;
    Tcp::socket socket = state_->acceptor.accept(peer, error);
    if (error == asio::error::no_descriptors) {
        throw Failure("cannot accept a host on " + address() + ": " + error.message());
    }
    return error ? nullptr
                 : std::make_unique<AcceptedSocket>(std::move(socket), text_of(peer),
                                                    std::move(callbacks));
}

}  // namespace vkit::os
