// Requests that the program should stop: Ctrl-C, a closed terminal, or another program's signal.
#pragma once

#include <functional>
#include <thread>

namespace vkit::os {

struct StopSignal {
    /// The system's own.
    int number = 0;
    /// Set for Ctrl-C, which every process in the foreground gets.
    bool from_terminal = false;
};

/// From now on they no longer end the program, but wait for a StopListener. Throws Failure.
void catch_stop_signals();

/// Calls a handler for each signal, on a thread of its own. There is one at a time.
class StopListener {
public:
    explicit StopListener(std::function<void(StopSignal)> handler);
    ~StopListener();

private:
    std::thread thread_;
};

}  // namespace vkit::os
