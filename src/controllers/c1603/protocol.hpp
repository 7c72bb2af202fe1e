#pragma once

#include <array>

#include "controllers/catalogue.hpp"
#include "controllers/protocol.hpp"

/// The numbers in the IS-C1603's manual.
namespace vkit::c1603 {

inline constexpr Controller this_controller{"c1603"};

inline constexpr int max_switches = 16;
inline constexpr int last_address = 0xFF;

/// A legend block is an image, an LCD/LED code, a control code and three reserved bytes.
inline constexpr int legend_size = 125;
inline constexpr int legend_led_code = 120;
inline constexpr int legend_control_code = 121;

/// Addresses from here up are animated in groups, if Flag-A says so.
inline constexpr int first_animated_address = 0x80;
inline constexpr int animation_length = 8;

inline constexpr int max_string_size = 15;
/// In the count of an image's press string: repeat it while the switch is held.
inline constexpr Byte string_repeats = 0x10;

inline constexpr int max_brightness = 7;
inline constexpr Byte default_unit_id = 0x41;

/// Set-up options 31, 32 and 33 choose these.
inline constexpr std::array baud_rates{9600, 19200, 57600};
inline constexpr Byte first_baud_option = 0x31;

inline constexpr Duration byte_timeout = 50ms;  // ruling A4

// With sixteen switches. Fewer shorten all three (ruling C2).
inline constexpr Duration frame_time = 20ms;  // also counts animation and host silence
inline constexpr Duration blink_unit = 7ms;
inline constexpr Duration repeat_unit = 13ms;

/// The first byte of each command, besides those in controllers/protocol.hpp.
namespace opcode {
inline constexpr Byte configure = 0x21;
inline constexpr Byte reload_led_codes = 0x23;
inline constexpr Byte setup_mode = 0x26;
inline constexpr Byte draw = 0x27;
inline constexpr Byte download_legend = 0x28;
inline constexpr Byte upload_legend = 0x29;
inline constexpr Byte download_attributes = 0x2A;
inline constexpr Byte upload_attributes = 0x2B;
inline constexpr Byte led_codes = 0x2C;
inline constexpr Byte addresses = 0x2D;
inline constexpr Byte address = 0x2E;
inline constexpr Byte led_code = 0x2F;
}  // namespace opcode

/// Reports are these plus the switch's number, from 1.
inline constexpr Byte press_report = 0x80;
inline constexpr Byte release_report = 0xB0;

// Bytes that steer the line, between commands.
inline constexpr Byte xon = 0x11;
inline constexpr Byte xoff = 0x13;
inline constexpr Byte deselect_unit = 0xFE;
inline constexpr Byte select_unit = 0xFF;

/// The bits of an LCD/LED code. The colours are the ON cycle's; the OFF cycle's lie 4 bits higher.
namespace led {
inline constexpr Byte red = 0x01;
inline constexpr Byte green = 0x02;
inline constexpr Byte blue = 0x04;
inline constexpr Byte colours = red | green | blue;
inline constexpr Byte inverse = 0x08;
inline constexpr int off_cycle_shift = 4;
}  // namespace led

/// The bits of a control code.
namespace control {
inline constexpr Byte dimmer = 0x04;
inline constexpr Byte brighter = 0x08;
}  // namespace control

namespace flag_a {
inline constexpr Byte release_report = 0x01;
inline constexpr Byte press_report = 0x02;
inline constexpr Byte switch_press_string = 0x04;
inline constexpr Byte press_address = 0x08;
inline constexpr Byte image_press_string = 0x10;
inline constexpr Byte attributes = 0x20;
inline constexpr Byte press_beep = 0x40;
inline constexpr Byte animation = 0x80;
inline constexpr Byte factory = 0x63;
}  // namespace flag_a

namespace flag_b {
inline constexpr Byte keep_led_codes = 0x01;
inline constexpr Byte restore_addresses = 0x02;
inline constexpr Byte attributes_on_release = 0x04;
inline constexpr Byte pressed_colour = 0x08;
inline constexpr Byte xon_xoff = 0x90;  // both bits
inline constexpr Byte send_done = 0x20;
inline constexpr Byte send_acknowledge = 0x40;
inline constexpr Byte factory = 0x60;
}  // namespace flag_b

namespace flag_c {
inline constexpr Byte release_address = 0x01;
inline constexpr Byte image_release_string = 0x02;
inline constexpr Byte switch_release_string = 0x04;
inline constexpr Byte repeat = 0x08;
inline constexpr Byte multi_drop = 0x10;
inline constexpr Byte setup_timeout = 0x40;
inline constexpr Byte host_silence = 0x80;
inline constexpr Byte factory = 0x00;
}  // namespace flag_c

/// Whether every bit of `mask` is set.
constexpr bool has(Byte flags, Byte mask) {
    return (flags & mask) == mask;
}

}  // namespace vkit::c1603
