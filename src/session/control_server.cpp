#include "session/control_server.hpp"

#include <poll.h>

#include "bench/bench.hpp"
#include "core/error.hpp"
#include "session/control_connection.hpp"

namespace vkit {

ControlServer::ControlServer(BenchAccess& access, const std::string& path) : access_(access) {
    if (path != standard_streams) {
        listener_.emplace(path);
    }
}

ControlServer::~ControlServer() {
    closing_.ring();
    if (thread_.joinable()) {
        thread_.join();
    }
    for (Client& client : clients_) {
        client.thread.join();
    }
}

void ControlServer::start() {
    thread_ = std::thread([this] { listener_ ? accept_clients() : serve_standard_streams(); });
}

void ControlServer::serve_standard_streams() {
    ControlConnection connection(access_, STDIN_FILENO, STDOUT_FILENO, closing_);
    connection.serve();
    try {
        access_.with_bench([&](Bench& bench) {
            if (!connection.write_error().empty()) {
                bench.fail("cannot write to standard output: " + connection.write_error());
            }
            bench.quit();
        });
    } catch (const Failure&) {
        return;  // it has stopped already
    }
}

void ControlServer::accept_clients() {
    constexpr int retry_ms = 50;
    bool stuck = false;
    while (true) {
        // With no room or no descriptor for one more, the client waits its turn.
        std::array<pollfd, 2> waits{{{closing_.descriptor(), POLLIN, 0},
                                     {stuck ? -1 : listener_->descriptor(), POLLIN, 0}}};
        ::poll(waits.data(), waits.size(), stuck ? retry_ms : -1);
        if (waits[0].revents != 0) {
            return;
        }
        forget_finished_clients();
        pty::Descriptor socket =
            clients_.size() < max_clients ? listener_->accept() : pty::Descriptor();
        stuck = !socket && (clients_.size() == max_clients || errno != EAGAIN);
        if (socket) {
            admit(std::move(socket));
        }
    }
}

void ControlServer::admit(pty::Descriptor socket) {
    Client& client = clients_.emplace_back();
    try {
        client.thread = std::thread([this, &client, socket = std::move(socket)] {
            ControlConnection(access_, socket.get(), socket.get(), closing_).serve();
            client.done = true;
        });
    } catch (const std::system_error&) {
        clients_.pop_back();  // no thread to be had: the client sees its connection close
    }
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
