#pragma once

#include "pty/listener.hpp"
#include "pty/rfc2217.hpp"
#include "pty/transport.hpp"

namespace vkit::pty {

/// A host on a socket, raw or RFC 2217.
class Connection final : public Transport {
public:
    Connection(asio::io_context& io, Caller caller, int baud, const TransportHandlers& handlers);

    const std::string& name() const override { return caller_.address; }
    bool read(Bytes& bytes, std::size_t room) override;
    std::size_t write(ByteSpan bytes) override;
    void await_input() override;
    std::optional<LineFormat> format() const override;
    std::optional<LineFormat> input_format() const override;
    bool take_purge() override { return telnet_ && telnet_->take_purge(); }

    /// Whether the host has closed its side, though there may be more to read.
    bool hung_up() const;
    /// Whether read() has come to the end. The host may still be listening.
    bool ended() const { return ended_; }
    /// Closes with a reset.
    void cut();

private:
    std::size_t send(ByteSpan bytes);
    void send_encoded();
    bool choked() const;

    Caller caller_;
    TransportHandlers handlers_;
    std::optional<Rfc2217> telnet_;
    Bytes encoded_;  // Telnet that the socket has not taken yet
    bool ended_ = false;
    std::optional<Watch> watch_;
};

}  // namespace vkit::pty
