#include "pty/rfc2217.hpp"

#include <climits>
#include <utility>

namespace vkit::pty {
namespace {

namespace telnet {
constexpr Byte end_subnegotiation = 240;
constexpr Byte subnegotiation = 250;
constexpr Byte will = 251;
constexpr Byte wont = 252;
constexpr Byte please_do = 253;
constexpr Byte dont = 254;
constexpr Byte escape = 255;

constexpr Byte binary = 0;
constexpr Byte suppress_go_ahead = 3;
constexpr Byte com_port = 44;
}  // namespace telnet

namespace com_port {
constexpr Byte signature = 0;
constexpr Byte set_baud_rate = 1;
constexpr Byte set_data_size = 2;
constexpr Byte set_parity = 3;
constexpr Byte set_stop_size = 4;
constexpr Byte set_control = 5;
constexpr Byte line_state = 6;
constexpr Byte modem_state = 7;
constexpr Byte suspend = 8;
constexpr Byte resume = 9;
constexpr Byte set_line_state_mask = 10;
constexpr Byte set_modem_state_mask = 11;
constexpr Byte purge = 12;

/// Added to a command's code in the server's answer.
constexpr Byte from_server = 100;
constexpr Byte cts_dsr_cd = 0xB0;
constexpr Byte transmitter_empty = 0x60;
}  // namespace com_port

/// Only a signature is longer, and we have no use for the client's.
constexpr std::size_t max_parameters = 16;

void answer(Bytes& answers, Byte command, const Bytes& value) {
    append(answers, Bytes{telnet::escape, telnet::subnegotiation, telnet::com_port,
                          low_byte(command + com_port::from_server)});
    Rfc2217::encode(value, answers);
    append(answers, Bytes{telnet::escape, telnet::end_subnegotiation});
}

}  // namespace

Bytes Rfc2217::greeting() {
    Bytes wire;
    for (const Byte option : {telnet::binary, telnet::suppress_go_ahead}) {
        ours_.set(option);
        append(wire, Bytes{telnet::escape, telnet::will, option});
    }
    theirs_.set(telnet::binary);
    append(wire, Bytes{telnet::escape, telnet::please_do, telnet::binary});
    return wire;
}

void Rfc2217::encode(ByteSpan data, Bytes& wire) {
    for (const Byte byte : data) {
        wire.insert(wire.end(), byte == telnet::escape ? 2 : 1, byte);
    }
}

void Rfc2217::decode(ByteSpan input, Unread& data, Bytes& answers) {
    for (const Byte byte : input) {
        take(byte, data, answers);
    }
}

bool Rfc2217::take_purge() {
    return std::exchange(purge_, false);
}

void Rfc2217::take(Byte byte, Unread& data, Bytes& answers) {
    switch (std::exchange(state_, State::data)) {
    case State::data:
        if (byte == telnet::escape) {
            state_ = State::command;
        } else {
            data.add({&byte, 1}, format_);
        }
        break;
    case State::command:
        take_command(byte, data);
        break;
    case State::option:
        negotiate(byte, answers);
        break;
    case State::subnegotiation:
        if (byte == telnet::escape) {
            state_ = State::subnegotiation_command;
        } else {
            take_parameter(byte);
        }
        break;
    case State::subnegotiation_command:
        if (byte == telnet::escape) {
            take_parameter(byte);
        } else if (byte != telnet::end_subnegotiation) {
            take_command(byte, data);  // the subnegotiation was cut short
        } else if (parameters_.size() >= 2 && parameters_[0] == telnet::com_port) {
            run_port_command(parameters_[1], ByteSpan(parameters_).subspan(2), data, answers);
        }
        break;
    }
}

void Rfc2217::take_command(Byte byte, Unread& data) {
    if (byte == telnet::escape) {
        data.add({&byte, 1}, format_);
    } else if (byte >= telnet::will) {
        verb_ = byte;
        state_ = State::option;
    } else if (byte == telnet::subnegotiation) {
        parameters_.clear();
        state_ = State::subnegotiation;
    }
}

void Rfc2217::take_parameter(Byte byte) {
    if (parameters_.size() < max_parameters) {
        parameters_.push_back(byte);
    }
    state_ = State::subnegotiation;
}

void Rfc2217::negotiate(Byte option, Bytes& answers) {
    const bool about_us = verb_ == telnet::please_do || verb_ == telnet::dont;
    const bool wanted = verb_ == telnet::please_do || verb_ == telnet::will;
    auto enabled = (about_us ? ours_ : theirs_)[option];
    if (enabled == wanted) {
        return;  // answering an answer would never end
    }
    enabled = wanted && (option == telnet::binary || option == telnet::suppress_go_ahead ||
                         option == telnet::com_port);
    const Byte yes = about_us ? telnet::will : telnet::please_do;
    const Byte no = about_us ? telnet::wont : telnet::dont;
    append(answers, Bytes{telnet::escape, enabled ? yes : no, option});
    if (enabled && !about_us && option == telnet::com_port) {
        notify_modem_state(answers);
    }
}

/// A value of 0 only asks, and an invalid one is treated alike: the answer is the setting in force.
void Rfc2217::run_port_command(Byte command, ByteSpan value, Unread& data, Bytes& answers) {
    const Byte code = value.empty() ? 0 : value.front();
    switch (command) {
    case com_port::signature:
        if (value.empty()) {
            answer(answers, command, {'v', 'k', 'i', 't'});
        }
        break;
    case com_port::set_baud_rate:
        answer(answers, command, set_baud(value));
        break;
    case com_port::set_data_size:
        format_.data_bits = code >= 5 && code <= 8 ? code : format_.data_bits;
        answer(answers, command, {low_byte(format_.data_bits)});
        break;
    case com_port::set_parity:
        format_.parity = code >= 1 && code <= 5 ? LineFormat::Parity{code - 1} : format_.parity;
        answer(answers, command, {low_byte(static_cast<int>(format_.parity) + 1)});
        break;
    case com_port::set_stop_size:
        stop_size_ = code >= 1 && code <= 3 ? code : stop_size_;
        format_.stop_bits = stop_size_ == 1 ? 1 : 2;  // 3 means one and a half
        answer(answers, command, {stop_size_});
        break;
    case com_port::set_control:
        answer(answers, command, {set_control(code)});
        break;
    case com_port::line_state:
        answer(answers, command, {com_port::transmitter_empty});
        break;
    case com_port::modem_state:
        notify_modem_state(answers);
        break;
    case com_port::suspend:
    case com_port::resume:
        suspended_ = command == com_port::suspend;
        break;
    case com_port::set_line_state_mask:
        answer(answers, command, {code});
        break;
    case com_port::set_modem_state_mask:
        modem_mask_ = code;
        answer(answers, command, {code});
        break;
    case com_port::purge:
        if (bit(code, 1)) {
            data.clear();
        }
        purge_ = purge_ || bit(code, 0);
        answer(answers, command, {code});
        break;
    default:
        break;
    }
}

Bytes Rfc2217::set_baud(ByteSpan value) {
    std::uint32_t baud = 0;
    for (const Byte byte : value) {
        baud = baud << 8 | byte;
    }
    if (value.size() == 4 && baud > 0 && baud <= INT_MAX) {
        format_.baud = static_cast<int>(baud);
    }
    return {low_byte(format_.baud >> 24), low_byte(format_.baud >> 16), high_byte(format_.baud),
            low_byte(format_.baud)};
}

Byte Rfc2217::set_control(Byte value) {
    // The values come in groups, each led by the one that asks.
    const auto group = [value](Byte question, Byte& setting) {
        return value == question ? setting : setting = value;
    };
    if (value <= 3 || value == 17 || value == 19) {
        return group(0, outbound_flow_);
    }
    if (value <= 6) {
        return group(4, break_);
    }
    if (value <= 9) {
        return group(7, dtr_);
    }
    if (value <= 12) {
        return group(10, rts_);
    }
    return value <= 18 ? group(13, inbound_flow_) : outbound_flow_;
}

void Rfc2217::notify_modem_state(Bytes& answers) const {
    answer(answers, com_port::modem_state, {low_byte(com_port::cts_dsr_cd & modem_mask_)});
}

}  // namespace vkit::pty
