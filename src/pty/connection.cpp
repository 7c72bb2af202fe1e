#include "pty/connection.hpp"

#include <algorithm>
#include <array>

namespace vkit::pty {

Connection::Connection(os::EventLoop& loop, const os::Stream::Handlers& handlers)
    : handlers_(handlers),
      unread_ready_(loop, handlers.on_readable),
      resumed_(loop, handlers.on_writable) {}

std::unique_ptr<Connection> Connection::accept(os::EventLoop& loop, os::TcpListener& listener,
                                               const os::Stream::Handlers& handlers) {
    std::unique_ptr<Connection> connection(new Connection(loop, handlers));
    connection->socket_ =
        listener.accept({handlers.on_readable, [self = connection.get()] { self->on_writable(); }});
    return connection->socket_ ? std::move(connection) : nullptr;
}

void Connection::start(SocketProtocol protocol, int baud) {
    if (protocol == SocketProtocol::rfc2217) {
        encoded_ = telnet_.emplace(baud).greeting();
        send_encoded();
    }
}

bool Connection::read(Bytes& bytes, std::size_t room) {
    if (unread_.empty() && !receive(room)) {
        return false;
    }
    const auto end = unread_.begin() + static_cast<std::ptrdiff_t>(std::min(room, unread_.size()));
    bytes.insert(bytes.end(), unread_.begin(), end);
    unread_.erase(unread_.begin(), end);
    return true;
}

bool Connection::hung_up() {
    while (unread_.size() < max_leftovers && receive(chunk_size)) {
    }
    await_input();
    return socket_->ended();
}

/// False if the socket had nothing.
bool Connection::receive(std::size_t room) {
    if (socket_->ended() || choked()) {
        return false;
    }
    std::array<Byte, chunk_size> chunk;
    const ByteSpan received = socket_->read(std::span(chunk).first(room));
    if (!telnet_) {
        append(unread_, received);
        return !received.empty();
    }
    const bool was_suspended = telnet_->suspended();
    telnet_->decode(received, unread_, encoded_);
    send_encoded();
    if (was_suspended && !telnet_->suspended()) {
        resumed_.set({});
    }
    return !received.empty();
}

std::size_t Connection::write(ByteSpan bytes) {
    if (!telnet_) {
        return socket_->write(bytes);
    }
    std::size_t taken = 0;
    while (taken < bytes.size() && encoded_.empty() && !telnet_->suspended()) {
        const ByteSpan chunk = bytes.subspan(taken, std::min(bytes.size() - taken, chunk_size));
        Rfc2217::encode(chunk, encoded_);
        send_encoded();
        taken += chunk.size();
    }
    return taken;
}

void Connection::await_input() {
    if (!unread_.empty()) {
        unread_ready_.set({});
    } else if (!choked()) {
        socket_->await_input();
    }
}

std::optional<LineFormat> Connection::format() const {
    return telnet_ ? std::optional(telnet_->format()) : std::nullopt;
}

std::optional<LineFormat> Connection::input_format() const {
    return telnet_ ? std::optional(telnet_->data_format()) : std::nullopt;
}

void Connection::on_writable() {
    const bool was_choked = choked();
    send_encoded();
    if (was_choked) {
        await_input();
    }
    handlers_.on_writable();
}

void Connection::send_encoded() {
    if (!encoded_.empty()) {
        const auto taken = static_cast<std::ptrdiff_t>(socket_->write(encoded_));
        encoded_.erase(encoded_.begin(), encoded_.begin() + taken);
    }
}

/// A client that sends Telnet commands and never reads the answers has to wait.
bool Connection::choked() const {
    return encoded_.size() > 16 * chunk_size;
}

}  // namespace vkit::pty
