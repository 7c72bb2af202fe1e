#pragma once

#include <atomic>
#include <string>
#include <thread>

#include "emulator/emulator_access.hpp"
#include "os/channel.hpp"

namespace vkit {

/// Serves the control protocol on a local socket, or on standard input and output.
class ControlServer {
public:
    /// The path that stands for standard input and output. The end of that input ends the kit.
    static constexpr std::string_view standard_streams = "-";

    /// Claims the path. Throws InputError.
    ControlServer(EmulatorAccess& access, const std::string& path);
    /// `access` must be refusing tasks by now, or still running them.
    ~ControlServer();

    void start();
    /// Safe on any thread.
    bool had_client() const { return had_client_; }

private:
    void serve_standard_streams();
    void accept_clients();

    EmulatorAccess& access_;
    os::Cutoff cutoff_;
    std::unique_ptr<os::ChannelListener> listener_;  // null on the standard streams
    std::atomic<bool> had_client_ = false;
    std::thread thread_;
};

}  // namespace vkit
