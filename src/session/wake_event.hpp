#pragma once

#include <condition_variable>
#include <mutex>
#include <utility>

namespace vkit {

/// Lets one thread sleep until another has something for it.
class WakeEvent {
public:
    void notify() {
        const std::lock_guard lock(mutex_);
        notified_ = true;
        changed_.notify_one();
    }

    /// Returns at once if it has been notified since the last call.
    void wait() {
        std::unique_lock lock(mutex_);
        changed_.wait(lock, [this] { return std::exchange(notified_, false); });
    }

private:
    std::mutex mutex_;
    std::condition_variable changed_;
    bool notified_ = false;
};

}  // namespace vkit
