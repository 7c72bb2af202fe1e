#pragma once

#include <list>

#include "pty/backlog.hpp"
#include "pty/baud_check.hpp"
#include "pty/connection.hpp"
#include "pty/link.hpp"
#include "pty/port.hpp"

namespace vkit {

/// Decides which host has the kit. The first to come keeps it: a later socket client is refused,
/// and a later client of the pty, which cannot be refused, waits. A device gives way to a socket,
/// because nothing tells whether anyone is at its far end.
class Port::Switchboard {
public:
    Switchboard(asio::io_context& io, PortOptions options, int baud, PortHandlers handlers);

    void publish();
    std::string name() const { return local_ ? local_->name() : ""; }
    std::vector<std::string> urls() const;
    bool attached() const { return connection_ || (local_ && local_->attached()); }
    ByteSpan read(std::size_t room);
    void write(ByteSpan bytes);
    void set_line(int baud, bool garble);
    void set_plugged(bool plug);
    bool plugged() const { return local_ != nullptr; }

private:
    std::unique_ptr<pty::LocalTransport> open_local();
    pty::TransportHandlers transport_handlers();
    void note(const std::string& text) const;

    /// Where input comes from, and where output goes. Either may be null.
    pty::Transport* speaker() const;
    pty::Transport* audience() const;
    void await_input();
    void read_speaker(std::size_t room);
    void send(ByteSpan bytes);

    bool pty_in_use() const { return !options_.device && local_->attached(); }
    void follow_local_hosts();
    bool take_local_changes();
    void answer(pty::Caller caller);
    std::optional<std::string> reason_to_refuse();
    void host_arrived();
    void end_connection();
    bool keep_leftovers(pty::Transport& departed);

    asio::io_context& io_;
    PortOptions options_;
    PortHandlers handlers_;
    pty::BaudCheck baud_check_;
    pty::Backlog backlog_;
    Bytes input_;

    /// What a host wrote before it left, and the kit has yet to take. A real port's close() would
    /// have waited for it, so the answers to it are kept from the next host.
    Bytes leftovers_;
    bool muted_ = false;
    pty::Alarm leftovers_ready_;

    std::unique_ptr<pty::LocalTransport> local_;  // null while unplugged
    std::unique_ptr<pty::Connection> connection_;
    /// A socket client that has finished sending, as `nc` does at once, still hears the answers
    /// until the kit falls silent or another host comes.
    std::unique_ptr<pty::Connection> lingering_;
    pty::Alarm silence_;
    std::list<pty::Listener> listeners_;
    std::optional<pty::Link> link_;
    bool published_ = false;
};

}  // namespace vkit
