#pragma once

#include <atomic>
#include <list>
#include <string>
#include <thread>

#include "bench/bench_access.hpp"
#include "os/channel.hpp"
#include "session/doorbell.hpp"

namespace vkit {

/// Serves the control protocol on a local socket, or on standard input and output.
class ControlServer {
public:
    /// The path that stands for standard input and output. The end of that input ends the kit.
    static constexpr std::string_view standard_streams = "-";
    static constexpr std::size_t max_clients = 256;

    /// Claims the path. Throws InputError.
    ControlServer(BenchAccess& access, const std::string& path);
    /// `access` must be refusing tasks by now, or still running them.
    ~ControlServer();

    void start();
    /// Safe on any thread.
    bool had_client() const { return had_client_; }

private:
    struct Client {
        std::thread thread;
        std::atomic<bool> done = false;
    };

    void serve_standard_streams();
    void accept_clients();
    void serve(Client& client, os::Channel& channel);
    void forget_finished_clients();

    BenchAccess& access_;
    bool on_standard_streams_;
    std::unique_ptr<os::ChannelServer> server_;
    std::atomic<bool> had_client_ = false;
    Doorbell client_left_;
    std::list<Client> clients_;
    std::thread thread_;
};

}  // namespace vkit
