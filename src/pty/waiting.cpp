#include "pty/waiting.hpp"

#include <asio/io_context.hpp>
#include <asio/posix/stream_descriptor.hpp>
#include <asio/steady_timer.hpp>

namespace vkit::pty {

struct Watch::State : std::enable_shared_from_this<State> {
    using Stream = asio::posix::stream_descriptor;

    struct Direction {
        Stream::wait_type type;
        Handler handler;
        bool wanted = false;
        bool busy = false;  // waiting, or in the handler
    };

    State(asio::io_context& io, int fd, Handler on_readable, Handler on_writable)
        : stream(io, fd),
          reading{Stream::wait_read, std::move(on_readable)},
          writing{Stream::wait_write, std::move(on_writable)} {}

    void await(Direction& direction) {
        direction.wanted = true;
        if (!std::exchange(direction.busy, true)) {
            stream.async_wait(direction.type, [self = shared_from_this(), &direction](auto) {
                self->ready(direction);
            });
        }
    }

    void ready(Direction& direction) {
        if (!stream.is_open()) {
            return;
        }
        direction.wanted = false;
        direction.handler();
        // Waiting anew takes a system call, which is best made after the handler's reply has left.
        direction.busy = false;
        if (direction.wanted && stream.is_open()) {
            await(direction);
        }
    }

    Stream stream;
    Direction reading;
    Direction writing;
};

Watch::Watch(asio::io_context& io, int fd, Handler on_readable, Handler on_writable)
    : state_(std::make_shared<State>(io, fd, std::move(on_readable), std::move(on_writable))) {}

Watch::~Watch() {
    state_->stream.release();
}

void Watch::await_readable() {
    state_->await(state_->reading);
}

void Watch::await_writable() {
    state_->await(state_->writing);
}

struct Alarm::State {
    asio::steady_timer timer;
    Handler handler;
    // An expiry that is already queued cannot be cancelled, but it can be recognised.
    unsigned setting = 0;
};

Alarm::Alarm(asio::io_context& io, Handler on_expiry)
    : state_(std::make_shared<State>(State{asio::steady_timer(io), std::move(on_expiry)})) {}

Alarm::~Alarm() = default;

void Alarm::set(Duration delay) {
    state_->timer.expires_after(delay);
    state_->timer.async_wait([weak = std::weak_ptr(state_), setting = ++state_->setting](auto) {
        if (const auto state = weak.lock(); state && state->setting == setting) {
            state->handler();
        }
    });
}

}  // namespace vkit::pty
