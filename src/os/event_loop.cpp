#include "os/event_loop.hpp"

#include <asio/executor_work_guard.hpp>
#include <asio/io_context.hpp>
#include <asio/post.hpp>
#include <asio/steady_timer.hpp>

namespace vkit::os {

EventLoop::EventLoop() : context_(std::make_unique<asio::io_context>(1)) {}

EventLoop::~EventLoop() = default;

void EventLoop::run() {
    const auto even_when_idle = asio::make_work_guard(*context_);
    context_->run();
}

void EventLoop::run_one(Duration timeout) {
    context_->restart();
    context_->run_one_for(timeout);
}

void EventLoop::stop() {
    context_->stop();
}

void EventLoop::post(Handler handler) {
    asio::post(*context_, std::move(handler));
}

struct Alarm::State {
    asio::steady_timer timer;
    Handler handler;
    // An expiry that is already queued cannot be cancelled, but it can be recognised.
    unsigned setting = 0;
};

Alarm::Alarm(EventLoop& loop, Handler on_expiry)
    : state_(std::make_shared<State>(
          State{asio::steady_timer(loop.context()), std::move(on_expiry)})) {}

void Alarm::set(Duration delay) {
    state_->timer.expires_after(delay);
    state_->timer.async_wait([weak = std::weak_ptr(state_), setting = ++state_->setting](auto) {
        if (const auto state = weak.lock(); state && state->setting == setting) {
            state->handler();
        }
    });
}

}  // namespace vkit::os
