#include "session/control_server.hpp"

#include <system_error>

#include "bench/bench.hpp"
#include "os/error.hpp"
#include "session/control_connection.hpp"

namespace vkit {

ControlServer::ControlServer(BenchAccess& access, const std::string& path)
    : access_(access), on_standard_streams_(path == standard_streams) {
    try {
        server_ = on_standard_streams_ ? os::serve_standard_streams() : os::serve_at(path);
    } catch (const os::Error& error) {
        throw InputError("cannot make the control socket " + path + ": " + error.what());
    }
}

ControlServer::~ControlServer() {
    server_->close();
    if (thread_.joinable()) {
        thread_.join();
    }
    for (Client& client : clients_) {
        client.thread.join();
    }
}

void ControlServer::start() {
    thread_ =
        std::thread([this] { on_standard_streams_ ? serve_standard_streams() : accept_clients(); });
}

void ControlServer::serve_standard_streams() {
    const std::unique_ptr<os::Channel> channel = server_->accept();
    had_client_ = true;
    ControlConnection connection(access_, *channel);
    connection.serve();
    try {
        access_.with_bench([&](Bench& bench) {
            if (!connection.write_error().empty()) {
                bench.journal().fail("cannot write to standard output: " +
                                     connection.write_error());
            }
            bench.quit();
        });
    } catch (const Failure&) {
        return;  // it has stopped already
    }
}

void ControlServer::accept_clients() {
    while (std::unique_ptr<os::Channel> channel = server_->accept()) {
        had_client_ = true;
        // With no room for one more, the client waits its turn.
        for (forget_finished_clients(); clients_.size() == max_clients; forget_finished_clients()) {
            client_left_.wait();
        }
        Client& client = clients_.emplace_back();
        try {
            client.thread = std::thread(
                [this, &client, channel = std::move(channel)] { serve(client, *channel); });
        } catch (const std::system_error&) {
            clients_.pop_back();  // no thread to be had: the client sees its connection close
        }
    }
}

void ControlServer::serve(Client& client, os::Channel& channel) {
    try {
        ControlConnection(access_, channel).serve();
    } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch): likewise for its writer
    }
    client.done = true;
    client_left_.ring();
}

void ControlServer::forget_finished_clients() {
    for (Client& client : clients_) {
        if (client.done) {
            client.thread.join();
        }
    }
    clients_.remove_if([](const Client& client) { return !client.thread.joinable(); });
}

}  // namespace vkit
