#pragma once

#include <condition_variable>
#include <deque>
#include <mutex>
#include <string>

#include "emulator/emulator_access.hpp"

namespace vkit {

/// Carries tasks from any thread to the emulator's.
class TaskQueue final : public EmulatorAccess {
public:
    /// `wake` is called, on the sender's thread, when a task has come.
    explicit TaskQueue(std::function<void()> wake) : wake_(std::move(wake)) {}

    void with_emulator(const std::function<void(Emulator&)>& task) override;

    // For the emulator's thread.

    std::size_t waiting();
    /// Runs the oldest task, and then `settle`, before its sender goes on. What `settle` throws
    /// comes out of here.
    void run_next(Emulator& emulator, const std::function<void()>& settle);
    /// Refuses the tasks that wait, and all later ones, with this reason.
    void close(const std::string& reason);

private:
    /// Lives on its sender's stack.
    struct Task {
        const std::function<void(Emulator&)>& work;
        std::exception_ptr thrown;
        bool done = false;
        std::condition_variable finished;
    };

    std::function<void()> wake_;
    std::mutex mutex_;
    std::deque<Task*> tasks_;
    std::string refusal_;
};

}  // namespace vkit
