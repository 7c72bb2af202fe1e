#pragma once

#include <bitset>

#include "pty/unread.hpp"

namespace vkit::pty {

/// The server's side of Telnet (RFC 854) with the Com Port Control option (RFC 2217). It does no
/// I/O, accepts any bytes in any pieces, and its memory is bounded.
///
/// Data is always binary. Every valid setting is granted, and CTS, DSR and CD are always on.
class Rfc2217 {
public:
    /// Until the client says otherwise, it is taken to be at the kit's rate.
    explicit Rfc2217(int baud) : format_{baud} {}

    /// What the server says first.
    Bytes greeting();

    /// Appends the serial data in `input` to `data`, and the answers to its commands to `answers`.
    /// A purge of what the client has sent empties `data`.
    void decode(ByteSpan input, Unread& data, Bytes& answers);

    /// Appends `data` to `wire` with each FF doubled.
    static void encode(ByteSpan data, Bytes& wire);

    const LineFormat& format() const { return format_; }
    bool wants_xon_xoff() const { return outbound_flow_ == 2; }
    /// Whether the client has asked for a pause in all that it is sent.
    bool suspended() const { return suspended_; }
    /// Whether the client has asked, since the last call, that data waiting for it be dropped.
    bool take_purge();

private:
    enum class State { data, command, option, subnegotiation, subnegotiation_command };

    void take(Byte byte, Unread& data, Bytes& answers);
    void take_command(Byte byte, Unread& data);
    void take_parameter(Byte byte);
    void negotiate(Byte option, Bytes& answers);
    void run_port_command(Byte command, ByteSpan value, Unread& data, Bytes& answers);
    Bytes set_baud(ByteSpan value);
    Byte set_control(Byte value);
    void notify_modem_state(Bytes& answers) const;

    State state_ = State::data;
    Byte verb_ = 0;
    Bytes parameters_;
    std::bitset<256> ours_;    // the options that are on, or that we have offered
    std::bitset<256> theirs_;  // the same of the client's

    LineFormat format_;
    Byte stop_size_ = 1;
    // Each as the value of the SET-CONTROL that chose it.
    Byte outbound_flow_ = 1;
    Byte break_ = 6;
    Byte dtr_ = 8;
    Byte rts_ = 11;
    Byte inbound_flow_ = 14;
    Byte modem_mask_ = 0xFF;
    bool suspended_ = false;
    bool purge_ = false;
};

}  // namespace vkit::pty
