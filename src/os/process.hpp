#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "os/signals.hpp"

namespace vkit::os {

/// The first thing for main() to call. It makes a closed pipe or a file-size limit an error that
/// can be reported, and returns the arguments after the program's name.
std::vector<std::string> start_program(int argc, char** argv);

/// Environment variables, by name.
using Variables = std::map<std::string, std::string>;

/// A program that a signal killed has this status, plus the signal's number.
inline constexpr int killed_status = 128;

/// Another program, run with this one's standard streams.
class ChildProcess {
public:
    /// `variables` are added to the environment. Throws InputError if it cannot be started.
    ChildProcess(std::vector<std::string> command, const Variables& variables);
    ~ChildProcess();

    // These three are safe on any thread, and do nothing once the child has ended.
    void pass_on(StopSignal signal);
    /// This and kill() reach the programs that it has started too.
    void ask_to_stop();
    void kill();

    /// Its exit status, as a shell gives it: see killed_status.
    int wait();

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace vkit::os
