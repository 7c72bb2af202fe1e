#include "pty/connection.hpp"

#include <poll.h>
#include <sys/socket.h>

#include <algorithm>
#include <array>

namespace vkit::pty {

Connection::Connection(asio::io_context& io, Caller caller, int baud,
                       const TransportHandlers& handlers)
    : caller_(std::move(caller)), handlers_(handlers) {
    watch_.emplace(io, caller_.socket.get(), handlers.on_readable, [this] {
        const bool was_choked = choked();
        send_encoded();
        if (was_choked) {
            await_input();
        }
        handlers_.on_writable();
    });
    if (caller_.protocol == SocketProtocol::rfc2217) {
        encoded_ = telnet_.emplace(baud).greeting();
        send_encoded();
    }
}

bool Connection::read(Bytes& bytes, std::size_t room) {
    if (ended_ || choked()) {
        return false;
    }
    std::array<Byte, chunk_size> chunk;
    const ssize_t size = ::recv(caller_.socket.get(), chunk.data(), room, 0);
    if (size <= 0) {
        ended_ = size == 0 || errno != EAGAIN;
        return false;
    }
    if (!telnet_) {
        append(bytes, ByteSpan(chunk).first(size));
        return true;
    }
    const bool was_suspended = telnet_->suspended();
    telnet_->decode(ByteSpan(chunk).first(size), bytes, encoded_);
    send_encoded();
    if (was_suspended && !telnet_->suspended()) {
        watch_->await_writable();
    }
    return true;
}

std::size_t Connection::write(ByteSpan bytes) {
    if (!telnet_) {
        return send(bytes);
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
    if (!choked()) {
        watch_->await_readable();
    }
}

std::optional<LineFormat> Connection::format() const {
    return telnet_ ? std::optional(telnet_->format()) : std::nullopt;
}

std::optional<LineFormat> Connection::input_format() const {
    return telnet_ ? std::optional(telnet_->data_format()) : std::nullopt;
}

bool Connection::hung_up() const {
    pollfd request{caller_.socket.get(), POLLRDHUP, 0};
    return ::poll(&request, 1, 0) > 0;
}

void Connection::cut() {
    watch_.reset();
    caller_.turn_away();
}

std::size_t Connection::send(ByteSpan bytes) {
    const ssize_t taken = ::send(caller_.socket.get(), bytes.data(), bytes.size(), MSG_NOSIGNAL);
    if (taken < 0 && errno != EAGAIN) {
        return bytes.size();  // the host has gone, as read() will find
    }
    if (taken < std::ssize(bytes)) {
        watch_->await_writable();
    }
    return taken < 0 ? 0 : taken;
}

void Connection::send_encoded() {
    if (!encoded_.empty()) {
        const auto taken = static_cast<std::ptrdiff_t>(send(encoded_));
        encoded_.erase(encoded_.begin(), encoded_.begin() + taken);
    }
}

/// A client that sends Telnet commands and never reads the answers has to wait.
bool Connection::choked() const {
    return encoded_.size() > 16 * chunk_size;
}

}  // namespace vkit::pty
