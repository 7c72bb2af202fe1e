// Only for the sources that make streams: this includes asio.
#pragma once

#include <asio/buffer.hpp>
#include <asio/error.hpp>
#include <utility>

#include "os/stream.hpp"

namespace vkit::os {

/// A Stream, or an `Interface` derived from it, made of an asio object that can tell when it is
/// ready: a socket, or a POSIX descriptor.
template <class Object, class Interface = Stream>
class AsioStream : public Interface {
public:
    AsioStream(Object object, Stream::Callbacks callbacks)
        : state_(std::make_shared<State>(std::move(object), std::move(callbacks))) {
        state_->object.non_blocking(true);
    }
    AsioStream(const AsioStream&) = delete;
    AsioStream& operator=(const AsioStream&) = delete;
    ~AsioStream() override {
        asio::error_code ignored;
        state_->object.close(ignored);
    }

    ByteSpan read(std::span<Byte> buffer) override {
        asio::error_code error;
        const auto size = object().read_some(asio::buffer(buffer.data(), buffer.size()), error);
        ended_ = ended_ || is_fatal(error);
        return buffer.first(size);
    }

    bool ended() const override { return ended_; }
    void await_input() override { state_->await(state_->reading); }

    std::size_t write(ByteSpan bytes) override {
        asio::error_code error;
        const auto taken = object().write_some(asio::buffer(bytes.data(), bytes.size()), error);
        if (is_fatal(error)) {
            return bytes.size();
        }
        if (taken < bytes.size()) {
            state_->await(state_->writing);
        }
        return taken;
    }

protected:
    Object& object() const { return state_->object; }

private:
    struct Direction {
        typename Object::wait_type type;
        Callback callback;
        bool wanted = false;
        bool busy = false;  // waiting, or in the callback
    };

    /// Outlives the stream for as long as a wait is pending.
    struct State : std::enable_shared_from_this<State> {
        State(Object source, Stream::Callbacks callbacks)
            : object(std::move(source)),
              reading{Object::wait_read, std::move(callbacks.on_readable)},
              writing{Object::wait_write, std::move(callbacks.on_writable)} {}

        void await(Direction& direction) {
            direction.wanted = true;
            if (!std::exchange(direction.busy, true)) {
                object.async_wait(direction.type, [self = this->shared_from_this(),
                                                   &direction](auto) { self->ready(direction); });
            }
        }

        void ready(Direction& direction) {
            if (!object.is_open()) {
                return;
            }
            direction.wanted = false;
            direction.callback();
            // Waiting anew takes a system call, which is best made after the reply has left.
            direction.busy = false;
            if (direction.wanted && object.is_open()) {
                await(direction);
            }
        }

        Object object;
        Direction reading;
        Direction writing;
    };

    static bool is_fatal(const asio::error_code& error) {
        return error && error != asio::error::would_block && error != asio::error::interrupted;
    }

    std::shared_ptr<State> state_;
    bool ended_ = false;
};

}  // namespace vkit::os
