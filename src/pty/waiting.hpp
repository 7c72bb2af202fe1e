// What the transports need of asio, whose headers are slow to compile. No handler is called after
// its Watch or Alarm has been destroyed, and a handler may destroy its own.
#pragma once

#include <functional>
#include <memory>

#include "core/time.hpp"

namespace asio {
class io_context;  // NOLINT(readability-identifier-naming)
}

namespace vkit::pty {

using Handler = std::function<void()>;

/// Waits on a descriptor, which must outlive it.
class Watch {
public:
    Watch(asio::io_context& io, int fd, Handler on_readable, Handler on_writable = {});
    Watch(const Watch&) = delete;
    Watch& operator=(const Watch&) = delete;
    ~Watch();

    /// Each asks for one call of its handler. Asking again before that call costs nothing.
    void await_readable();
    void await_writable();

private:
    struct State;
    std::shared_ptr<State> state_;
};

class Alarm {
public:
    Alarm(asio::io_context& io, Handler on_expiry);
    Alarm(const Alarm&) = delete;
    Alarm& operator=(const Alarm&) = delete;
    ~Alarm();

    /// Replaces any earlier setting.
    void set(Duration delay);

private:
    struct State;
    std::shared_ptr<State> state_;
};

}  // namespace vkit::pty
