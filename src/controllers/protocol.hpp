#pragma once

#include <cstddef>

#include "core/bytes.hpp"
#include "core/time.hpp"

/// What the three controllers' serial protocols have in common.
namespace vkit::protocol {

inline constexpr Byte check_communication = 0x01;
inline constexpr Byte ready = 0x11;
inline constexpr Byte reboot = 0x24;
inline constexpr Byte acknowledged = 0x61;
inline constexpr Byte refused = 0x6E;
inline constexpr Byte done = 0x79;

/// The period of the two kits' timer interrupt. It is the finest step worth taking on any board.
inline constexpr Duration tick = 500us;
inline constexpr Duration boot_time = 20ms;      // ruling A1
inline constexpr std::size_t buffer_size = 256;  // ruling A7

inline constexpr Byte first_opcode = 0x20;
inline constexpr Byte last_opcode = 0x2F;

constexpr bool starts_command(Byte byte) {
    return byte == check_communication || (byte >= first_opcode && byte <= last_opcode);
}

}  // namespace vkit::protocol
