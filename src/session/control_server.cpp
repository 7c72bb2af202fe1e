#include "session/control_server.hpp"

#include <future>
#include <system_error>

#include "emulator/emulator.hpp"
#include "os/error.hpp"
#include "session/control_connection.hpp"

namespace vkit {

ControlServer::ControlServer(EmulatorAccess& access, const std::string& path) try
    : access_(access),
      listener_(path == standard_streams ? nullptr : os::listen_at(path, cutoff_)) {
} catch (const os::Error& error) {
    throw InputError("cannot make the control socket " + path + ": " + error.what());
}

ControlServer::~ControlServer() {
    cutoff_.trigger();
    if (thread_.joinable()) {
        thread_.join();
    }
}

void ControlServer::start() {
    thread_ = std::thread([this] { listener_ ? accept_clients() : serve_standard_streams(); });
}

void ControlServer::serve_standard_streams() {
    const std::unique_ptr<os::Channel> channel = os::standard_channel(cutoff_);
    had_client_ = true;
    ControlConnection connection(access_, *channel);
    connection.serve();
    try {
        access_.with_emulator([&](Emulator& emulator) {
            if (!connection.write_error().empty()) {
                emulator.journal().fail("cannot write to standard output: " +
                                        connection.write_error());
            }
            emulator.quit();
        });
    } catch (const Failure&) {
        return;  // it has stopped already
    }
}

/// Returns when the last of them has been served.
void ControlServer::accept_clients() {
    constexpr std::size_t most_clients = 256;
    const auto serve = [this](std::unique_ptr<os::Channel> channel) {
        ControlConnection(access_, *channel).serve();
    };
    const auto finished = [](const std::future<void>& client) {
        return client.wait_for(0s) == std::future_status::ready;
    };
    std::vector<std::future<void>> clients;
    while (std::unique_ptr<os::Channel> channel = listener_->accept()) {
        had_client_ = true;
        // With no room for one more, the client waits its turn.
        while (std::erase_if(clients, finished) == 0 && clients.size() == most_clients) {
            std::this_thread::sleep_for(10ms);
        }
        try {
            clients.push_back(std::async(std::launch::async, serve, std::move(channel)));
        } catch (const std::system_error&) {
            continue;  // no thread to be had: the client sees its connection close
        }
    }
}

}  // namespace vkit
