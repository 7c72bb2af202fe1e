#pragma once

#include <array>
#include <cstddef>

#include "core/bytes.hpp"

/// The S02 family, which is the S02G1 and the S0205: two boards that run the same firmwares.
namespace vkit::s02 {

inline constexpr int switch_count = 2;
inline constexpr int first_address = 0x0001;
inline constexpr int last_address = 0x07FF;
inline constexpr int setup_address = 0x0000;

// Ruling K19. Flash files depend on these.
constexpr std::size_t image_offset(int address) {
    return static_cast<std::size_t>(address) * 256;
}
constexpr std::size_t block_offset(int address) {
    return 0x80000 + static_cast<std::size_t>(address) * 16;
}

using BlockBytes = std::array<Byte, 16>;

/// Two bits each for red, green and blue, then 11.
struct LedCodes {
    static constexpr Byte white = 0xFF;

    Byte on_cycle = 0;
    Byte off_cycle = 0;
};

struct AttributeBlock {
    /// The block is valid only where this is the address that it is stored at.
    int address = 0;
    int end_address = 0;
    int timer1 = 0;
    int timer2 = 0;
    /// The next address for each switch; 0 changes nothing.
    std::array<int, switch_count> on_press{};
    std::array<int, switch_count> on_loop_end{};
    LedCodes leds;

    static constexpr AttributeBlock decode(const BlockBytes& bytes) {
        const auto word = [&](int at) { return bytes[at] << 8 | bytes[at + 1]; };
        return {.address = word(0),
                .end_address = word(2),
                .timer1 = bytes[4],
                .timer2 = bytes[5],
                .on_press = {word(6), word(8)},
                .on_loop_end = {word(10), word(12)},
                .leds = {bytes[14], bytes[15]}};
    }

    constexpr bool loops() const { return timer1 != 0; }
    constexpr bool end_in_range() const {
        return end_address >= address && end_address <= last_address;
    }
    /// Ruling K8.
    constexpr int last_frame() const { return end_in_range() ? end_address : last_address; }
};

struct SetupBlock {
    static constexpr int max_level = 7;

    int address = 0;
    int switch2_start = 0;
    int level = 0;

    static constexpr SetupBlock decode(const BlockBytes& bytes) {
        return {bytes[0] << 8 | bytes[1], bytes[2] << 8 | bytes[3], bytes[4]};
    }

    /// Ruling K14.
    constexpr bool valid() const {
        return address == setup_address && switch2_start >= first_address &&
               switch2_start <= last_address && level <= max_level;
    }
};

}  // namespace vkit::s02
