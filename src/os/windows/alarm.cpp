// asio's own timers are as coarse as the system's tick, which is the time of 180 bytes on the line.
#include <algorithm>
#include <asio/io_context.hpp>
#include <asio/windows/object_handle.hpp>

#include "os/event_loop.hpp"
#include "os/windows/win32.hpp"

namespace vkit::os {
namespace {

Handle make_timer() {
    constexpr DWORD high_resolution = 2;  // Windows 10 has it from version 1803, but MinGW no name
    Handle timer(::CreateWaitableTimerExW(nullptr, nullptr, high_resolution, TIMER_ALL_ACCESS));
    return timer ? std::move(timer)
                 : checked(Handle(::CreateWaitableTimerExW(nullptr, nullptr, 0, TIMER_ALL_ACCESS)));
}

}  // namespace

struct Alarm::State : std::enable_shared_from_this<State> {
    using Ticks = std::chrono::duration<LONGLONG, std::ratio<1, 10'000'000>>;

    State(EventLoop& loop, Callback on_expiry)
        : timer(loop.context(), make_timer().release()), callback(std::move(on_expiry)) {}

    void wind() {
        // A negative time counts from now.
        const LARGE_INTEGER when{
            .QuadPart =
                -std::max(std::chrono::ceil<Ticks>(due - WallClock::now()), Ticks(1)).count()};
        ::SetWaitableTimer(timer.native_handle(), &when, 0, nullptr, nullptr, FALSE);
        if (!std::exchange(waiting, true)) {
            timer.async_wait([weak = weak_from_this()](auto) {
                if (const auto state = weak.lock()) {
                    state->ring();
                }
            });
        }
    }

    void ring() {
        waiting = false;
        if (WallClock::now() < due) {
            wind();  // that was an earlier setting's expiry
        } else {
            callback();
        }
    }

    asio::windows::object_handle timer;
    Callback callback;
    WallTime due;
    bool waiting = false;
};

Alarm::Alarm(EventLoop& loop, Callback on_expiry)
    : state_(std::make_shared<State>(loop, std::move(on_expiry))) {}

void Alarm::set(Duration delay) {
    const auto now = WallClock::now();
    state_->due = now + std::min<Duration>(delay, WallTime::max() - now);
    state_->wind();
}

}  // namespace vkit::os
