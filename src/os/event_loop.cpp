#include "os/event_loop.hpp"

#include <asio/executor_work_guard.hpp>
#include <asio/io_context.hpp>
#include <asio/post.hpp>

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

void EventLoop::post(Callback callback) {
    asio::post(*context_, std::move(callback));
}

}  // namespace vkit::os
