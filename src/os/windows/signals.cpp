#include "os/signals.hpp"

#include <condition_variable>
#include <csignal>
#include <deque>
#include <mutex>

#include "os/windows/win32.hpp"

namespace vkit::os {
namespace {

class SignalQueue {
public:
    /// Never destroyed, since a signal may come at any time.
    static SignalQueue& instance() {
        static auto* const queue = new SignalQueue;
        return *queue;
    }

    void post(StopSignal signal) {
        const std::lock_guard lock(mutex_);
        signals_.push_back(signal);
        filled_.notify_one();
    }

    StopSignal take() {
        std::unique_lock lock(mutex_);
        filled_.wait(lock, [this] { return !signals_.empty(); });
        const StopSignal signal = signals_.front();
        signals_.pop_front();
        return signal;
    }

private:
    std::mutex mutex_;
    std::condition_variable filled_;
    std::deque<StopSignal> signals_;
};

/// Every program on the console gets these events.
BOOL WINAPI on_console_event(DWORD event) {
    const bool typed = event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT;
    SignalQueue::instance().post({typed ? SIGINT : SIGTERM, true});
    if (!typed) {
        ::Sleep(INFINITE);  // the console is closing, and a return would end the program at once
    }
    return TRUE;
}

}  // namespace

void catch_stop_signals() {
    checked(::SetConsoleCtrlHandler(on_console_event, TRUE));
}

StopListener::StopListener(std::function<void(StopSignal)> handler)
    : thread_([handler = std::move(handler)] {
          for (StopSignal signal; (signal = SignalQueue::instance().take()).number != 0;) {
              handler(signal);
          }
      }) {}

StopListener::~StopListener() {
    SignalQueue::instance().post({});
    thread_.join();
}

}  // namespace vkit::os
