#include "pty/connection.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace vkit::pty {

Connection::Connection(os::EventLoop& loop, const os::Stream::Callbacks& callbacks)
    : callbacks_(callbacks),
      held_too_long_(loop, [this] { stop_holding(); }),
      unread_ready_(loop, callbacks.on_readable),
      resumed_(loop, callbacks.on_writable) {}

std::unique_ptr<Connection> Connection::accept(os::EventLoop& loop, os::TcpListener& listener,
                                               const os::Stream::Callbacks& callbacks) {
    std::unique_ptr<Connection> connection(new Connection(loop, callbacks));
    Connection* const self = connection.get();
    connection->socket_ =
        listener.accept({[self] { self->on_readable(); }, [self] { self->on_writable(); }});
    return connection->socket_ ? std::move(connection) : nullptr;
}

void Connection::start(SocketProtocol protocol, int baud) {
    if (protocol == SocketProtocol::rfc2217) {
        encoded_ = telnet_.emplace(baud).greeting();
        send_encoded();
        await_socket();
    }
}

bool Connection::read(Bytes& bytes, std::size_t room) {
    const bool received = unread_.size() < room && receive(room);
    if (unread_.empty()) {
        return received;
    }
    input_format_ = unread_.take(bytes, room);
    return true;
}

bool Connection::hung_up() {
    while (unread_.size() < max_ahead && receive(chunk_size)) {
    }
    await_input();
    return input_over();
}

/// False if the socket had nothing.
bool Connection::receive(std::size_t room) {
    if (input_over() || choked()) {
        return false;
    }
    std::array<Byte, chunk_size> chunk;
    const ByteSpan received = socket_->read(std::span(chunk).first(room));
    if (opening_ == Opening::undecided) {
        hold_opening(received);
    } else {
        decode(received);
    }
    return !received.empty();
}

void Connection::hold_opening(ByteSpan received) {
    // A browser writes a request's first line at once, so only a host is kept waiting this long.
    constexpr Duration longest_hold = 250ms;
    append(held_, received);
    const Opening opening = classify_opening(held_);
    if (opening == Opening::web_request) {
        opening_ = opening;
    } else if (opening == Opening::other || socket_->ended()) {
        release_opening();
    } else if (!received.empty()) {
        held_too_long_.set(longest_hold);
    }
}

void Connection::stop_holding() {
    if (opening_ == Opening::undecided) {
        receive(chunk_size);  // the rest may have come while nobody was reading
        release_opening();
        callbacks_.on_readable();
    }
}

void Connection::release_opening() {
    if (opening_ == Opening::undecided) {
        opening_ = Opening::other;
        decode(std::exchange(held_, {}));
    }
}

void Connection::decode(ByteSpan received) {
    if (!telnet_) {
        unread_.add(received);
        return;
    }
    const bool was_suspended = telnet_->suspended();
    const std::size_t encoded_before = encoded_.size();
    telnet_->decode(received, unread_, encoded_);
    if (telnet_->suspended() && choked()) {
        encoded_.resize(encoded_before);  // or the command to resume could never be read
    }
    send_encoded();
    if (was_suspended && !telnet_->suspended()) {
        resumed_.set({});
    }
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
    }
    await_socket();
}

void Connection::await_socket() {
    if (!choked() &&
        (unread_.empty() || (telnet_ && !input_over() && unread_.size() < max_ahead))) {
        socket_->await_input();
    }
}

std::optional<LineFormat> Connection::format() {
    return telnet_ ? std::optional(telnet_->format()) : std::nullopt;
}

std::vector<Harm> Connection::harm_to_output(ByteSpan bytes) {
    if (!telnet_ || !telnet_->wants_xon_xoff()) {
        return {};
    }
    const auto found = std::ranges::find_first_of(bytes, std::array<Byte, 2>{0x11, 0x13});
    if (found == bytes.end()) {
        return {};
    }
    return {
        {{"XON/XOFF", "swallowed"},
         Text("the host's port has XON/XOFF on, so a real one would swallow the kit's {2}; turn "
              "software flow control off",
              *found)}};
}

void Connection::on_readable() {
    if (telnet_ && unread_.size() < max_ahead) {
        receive(chunk_size);
        if (!input_over()) {
            await_socket();
        }
    }
    callbacks_.on_readable();
}

void Connection::on_writable() {
    const bool was_choked = choked();
    send_encoded();
    if (was_choked) {
        await_input();
    }
    callbacks_.on_writable();
}

void Connection::send_encoded() {
    if (!encoded_.empty() && !telnet_->suspended()) {
        const auto taken = static_cast<std::ptrdiff_t>(socket_->write(encoded_));
        encoded_.erase(encoded_.begin(), encoded_.begin() + taken);
    }
}

/// A client that sends Telnet commands and never reads the answers has to wait.
bool Connection::choked() const {
    return encoded_.size() > 16 * chunk_size;
}

}  // namespace vkit::pty
