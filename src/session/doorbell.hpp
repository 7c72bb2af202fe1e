#pragma once

#include <condition_variable>
#include <mutex>
#include <utility>

namespace vkit {

/// Lets one thread sleep until another has something for it.
class Doorbell {
public:
    void ring() {
        const std::lock_guard lock(mutex_);
        rung_ = true;
        heard_.notify_one();
    }

    /// Returns at once if it has rung since the last call.
    void wait() {
        std::unique_lock lock(mutex_);
        heard_.wait(lock, [this] { return std::exchange(rung_, false); });
    }

private:
    std::mutex mutex_;
    std::condition_variable heard_;
    bool rung_ = false;
};

}  // namespace vkit
