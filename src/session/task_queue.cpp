#include "session/task_queue.hpp"

#include <utility>

#include "core/error.hpp"

namespace vkit {

void TaskQueue::with_emulator(const std::function<void(Emulator&)>& task) {
    Task mine{task};
    std::unique_lock lock(mutex_);
    if (refusal_.empty()) {
        tasks_.push_back(&mine);
        lock.unlock();
        wake_();
        lock.lock();
    }
    mine.finished.wait(lock, [&] { return mine.done || !refusal_.empty(); });
    if (!mine.done) {
        throw Failure(refusal_);
    }
    if (mine.thrown) {
        std::rethrow_exception(mine.thrown);
    }
}

std::size_t TaskQueue::waiting() {
    const std::lock_guard lock(mutex_);
    return tasks_.size();
}

void TaskQueue::run_next(Emulator& emulator, const std::function<void()>& settle) {
    std::unique_lock lock(mutex_);
    Task& task = *tasks_.front();
    lock.unlock();
    try {
        task.work(emulator);
    } catch (...) {
        task.thrown = std::current_exception();
    }
    settle();
    lock.lock();
    tasks_.pop_front();
    task.done = true;
    task.finished.notify_one();
}

void TaskQueue::close(const std::string& reason) {
    const std::lock_guard lock(mutex_);
    if (refusal_.empty()) {
        refusal_ = reason;
    }
    for (Task* task : std::exchange(tasks_, {})) {
        task->finished.notify_one();
    }
}

}  // namespace vkit
