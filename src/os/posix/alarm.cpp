#include <asio/io_context.hpp>
#include <asio/steady_timer.hpp>

#include "os/event_loop.hpp"

namespace vkit::os {

struct Alarm::State {
    asio::steady_timer timer;
    Callback callback;
    // An expiry that is already queued cannot be cancelled, but it can be recognised.
    unsigned setting = 0;
};

Alarm::Alarm(EventLoop& loop, Callback on_expiry)
    : state_(std::make_shared<State>(
          State{asio::steady_timer(loop.context()), std::move(on_expiry)})) {}

void Alarm::set(Duration delay) {
    state_->timer.expires_after(delay);
    state_->timer.async_wait([weak = std::weak_ptr(state_), setting = ++state_->setting](auto) {
        if (const auto state = weak.lock(); state && state->setting == setting) {
            state->callback();
        }
    });
}

}  // namespace vkit::os
