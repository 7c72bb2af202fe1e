#pragma once

#include <sys/types.h>

#include <map>
#include <mutex>
#include <string>
#include <vector>

namespace vkit {

/// Another program, run with this one's standard streams.
class ChildProcess {
public:
    /// `variables` are added to the environment. Throws InputError if it cannot be started.
    ChildProcess(std::vector<std::string> command,
                 const std::map<std::string, std::string>& variables);

    /// Safe on any thread. Does nothing once the child has ended.
    void signal(int number);

    /// Its exit status, as a shell gives it: 128 plus the number of a signal that killed it.
    int wait();

private:
    std::mutex mutex_;
    pid_t id_ = 0;
    bool ended_ = false;
};

}  // namespace vkit
