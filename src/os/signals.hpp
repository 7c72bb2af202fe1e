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

/// Calls a callback for each signal, on a thread of its own. There is one at a time.
class StopListener {
public:
    explicit StopListener(std::function<void(StopSignal)> callback)
        : thread_([callback = std::move(callback)] {
              for (StopSignal signal = take(); signal.number != 0; signal = take()) {
                  callback(signal);
              }
          }) {}
    ~StopListener() {
        post({});
        thread_.join();
    }

private:
    friend void catch_stop_signals();

    // The two ends of a pipe that is never closed, since a signal may come at any time. Number 0
    // ends the listener. asio's signal_set would not tell who sent a signal.
    static void post(StopSignal signal);
    static StopSignal take();

    std::thread thread_;
};

}  // namespace vkit::os
