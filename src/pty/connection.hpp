#pragma once

#include "os/tcp.hpp"
#include "pty/rfc2217.hpp"
#include "pty/transport.hpp"
#include "pty/web_request.hpp"

namespace vkit::pty {

enum class SocketProtocol { raw, rfc2217 };

/// A host on a socket, raw or RFC 2217. The latter is read ahead of the kit, so that its commands
/// do not wait behind its data.
class Connection final : public Transport {
public:
    /// Null if no client is waiting. It neither reads nor writes until start().
    static std::unique_ptr<Connection> accept(os::EventLoop& loop, os::TcpListener& listener,
                                              const os::Stream::Callbacks& callbacks);
    void start(SocketProtocol protocol, int baud);

    const std::string& name() const override { return socket_->peer(); }
    bool read(Bytes& bytes, std::size_t room) override;
    std::size_t write(ByteSpan bytes) override;
    void await_input() override;
    std::optional<LineFormat> format() override;
    std::optional<LineFormat> input_format() override { return input_format_; }
    std::vector<Harm> harm_to_output(ByteSpan bytes) override;
    bool take_purge() override { return telnet_ && telnet_->take_purge(); }

    /// Whether the host has closed its side, though there may be more to read.
    bool hung_up();
    /// Whether read() has come to the end. The host may still be listening.
    bool ended() const { return input_over() && unread_.empty(); }
    /// Whether it opened as a web request. Then it has ended, and read() has given none of it.
    bool from_browser() const { return opening_ == Opening::web_request; }
    bool can_purge() const { return telnet_.has_value(); }
    void reset_at_close() { socket_->reset_at_close(); }

private:
    Connection(os::EventLoop& loop, const os::Stream::Callbacks& callbacks);

    bool input_over() const { return socket_->ended() || from_browser(); }
    bool receive(std::size_t room);
    void hold_opening(ByteSpan received);
    void stop_holding();
    void release_opening();
    void decode(ByteSpan received);
    void await_socket();
    void on_readable();
    void on_writable();
    void send_encoded();
    bool choked() const;

    os::Stream::Callbacks callbacks_;
    std::unique_ptr<os::TcpStream> socket_;
    std::optional<Rfc2217> telnet_;
    Opening opening_ = Opening::undecided;
    /// The first bytes, for as long as they may be those of a web request.
    Bytes held_;
    os::Alarm held_too_long_;
    Unread unread_;
    std::optional<LineFormat> input_format_;
    os::Alarm unread_ready_;
    Bytes encoded_;  // Telnet that the socket has not taken yet
    os::Alarm resumed_;
};

}  // namespace vkit::pty
