#pragma once

#include <functional>
#include <memory>

#include "core/time.hpp"
#include "os/wall_clock.hpp"

namespace asio {
class io_context;  // NOLINT(readability-identifier-naming)
}

namespace vkit::os {

using Callback = std::function<void()>;

/// Runs callbacks one at a time, on the thread that runs it. It must outlive its alarms and
/// streams.
///
/// This is asio, kept behind small classes because its headers are slow to compile.
class EventLoop {
public:
    EventLoop();
    ~EventLoop();

    /// Until stop(). What a callback throws comes out of here.
    void run();
    /// Until one callback has been called, or the time is up.
    void run_one(Duration timeout);
    void stop();
    /// Safe on any thread.
    void post(Callback callback);

    asio::io_context& context() { return *context_; }

private:
    std::unique_ptr<asio::io_context> context_;
};

/// Its callback is not called once it has been destroyed, and may destroy it.
class Alarm {
public:
    Alarm(EventLoop& loop, Callback on_expiry);
    Alarm(const Alarm&) = delete;
    Alarm& operator=(const Alarm&) = delete;

    /// Replaces any earlier setting.
    void set(Duration delay);

private:
    struct State;
    std::shared_ptr<State> state_;
};

}  // namespace vkit::os
