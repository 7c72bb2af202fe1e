#pragma once

#include <functional>
#include <thread>

#include "pty/descriptor.hpp"

namespace vkit {

/// Catches SIGINT, SIGTERM and SIGHUP for as long as it lives. There is one at a time.
class StopSignals {
public:
    struct Caught {
        int number = 0;
        /// Set for Ctrl-C, which every process in the foreground gets.
        bool from_terminal = false;
    };

    using Handler = std::function<void(Caught)>;

    /// Calls a handler for each signal, on a thread of its own, for as long as it lives.
    class Listener {
    public:
        /// It also gets the signals that came before it.
        Listener(const StopSignals& signals, Handler handler);
        ~Listener();

    private:
        std::thread thread_;
    };

    StopSignals();
    /// Later signals are ignored: the program is on its way out.
    ~StopSignals();

private:
    pty::Descriptor pipe_output_;
    pty::Descriptor pipe_input_;
};

}  // namespace vkit
