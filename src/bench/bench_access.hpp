#pragma once

#include <functional>
#include <optional>
#include <type_traits>

namespace vkit {

class Bench;

/// How any thread gets at a bench, which only its own thread may touch.
class BenchAccess {
public:
    virtual ~BenchAccess() = default;

    /// Runs `task` on the bench's thread, waits for it, and passes on what it throws. The port is
    /// not served meanwhile, so a task is short. Throws Failure if the kit has stopped.
    virtual void with_bench(const std::function<void(Bench&)>& task) = 0;

    /// with_bench() for a task that has a result.
    template <class Task>
    auto ask(Task task) {
        std::optional<std::decay_t<std::invoke_result_t<Task, Bench&>>> result;
        with_bench([&](Bench& bench) { result.emplace(task(bench)); });
        return std::move(*result);
    }
};

}  // namespace vkit
