#pragma once

#include <functional>
#include <optional>
#include <type_traits>

namespace vkit {

class Emulator;

/// How any thread gets at an emulator, which only its own thread may touch.
class EmulatorAccess {
public:
    virtual ~EmulatorAccess() = default;

    /// Runs `task` on the emulator's thread, waits for it, and passes on what it throws. The port
    /// is not served meanwhile, so a task is short. Throws Failure if the kit has stopped.
    virtual void with_emulator(const std::function<void(Emulator&)>& task) = 0;

    /// with_emulator() for a task that has a result.
    template <class Task>
    auto ask(Task task) {
        std::optional<std::decay_t<std::invoke_result_t<Task, Emulator&>>> result;
        with_emulator([&](Emulator& emulator) { result.emplace(task(emulator)); });
        return std::move(*result);
    }
};

}  // namespace vkit
