#pragma once

#include <chrono>
#include <filesystem>
#include <string>
#include <vector>

#include "core/bytes.hpp"
#include "core/time.hpp"
#include "os/posix/descriptor.hpp"

namespace vkit::bench {

using Clock = std::chrono::steady_clock;
using os::Descriptor;

/// These block, and throw Failure if the other side has gone.
void write_all(const Descriptor& port, ByteSpan bytes);
std::size_t read_some(const Descriptor& port, std::span<Byte> buffer);

/// Whether there is something to read within `timeout`.
bool readable(const Descriptor& port, std::chrono::milliseconds timeout);

/// `vkit run --headless` with its log discarded, seen from outside.
class KitProcess {
public:
    /// Returns once the kit has answered 01. Throws Failure.
    KitProcess(const std::string& program, const std::vector<std::string>& options);
    KitProcess(const KitProcess&) = delete;
    KitProcess& operator=(const KitProcess&) = delete;
    ~KitProcess() { stop(); }

    const Descriptor& port() const { return port_; }
    Duration time_to_first_reply() const { return time_to_first_reply_; }

    /// Reads until the port has been quiet for a while.
    void drain() const;
    Time virtual_time();
    /// When each byte since the last call was sent.
    std::vector<Time> sent_times();

    Duration cpu_time() const;
    double peak_megabytes() const;

private:
    void start(std::vector<std::string> words);
    void await_first_reply();
    void stop();
    std::string call(const std::string& method);

    std::filesystem::path folder_;
    pid_t pid_ = 0;
    Descriptor port_;
    Descriptor control_;
    Duration time_to_first_reply_{};
};

}  // namespace vkit::bench
