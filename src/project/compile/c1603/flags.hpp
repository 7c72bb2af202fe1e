#pragma once

#include <array>

#include "controllers/c1603/protocol.hpp"
#include "project/compile/compiler.hpp"

/// The C1603's Flags A, B and C as one number, with A in the low byte.
namespace vkit::c1603::flag_bits {

constexpr unsigned a(unsigned mask) {
    return mask;
}
constexpr unsigned b(unsigned mask) {
    return mask << 8;
}
constexpr unsigned c(unsigned mask) {
    return mask << 16;
}

inline constexpr unsigned defaults = a(flag_a::factory) | b(flag_b::factory);

inline constexpr unsigned switch_press_string = a(flag_a::switch_press_string);
inline constexpr unsigned screen_press_string = a(flag_a::image_press_string);
inline constexpr unsigned animation = a(flag_a::animation);
inline constexpr unsigned restore_addresses = b(flag_b::restore_addresses);
inline constexpr unsigned pressed_backlight = b(flag_b::pressed_colour);
inline constexpr unsigned screen_release_string = c(flag_c::image_release_string);
inline constexpr unsigned switch_release_string = c(flag_c::switch_release_string);
inline constexpr unsigned repeat = c(flag_c::repeat);
inline constexpr unsigned multi_drop = c(flag_c::multi_drop);
inline constexpr unsigned host_timeout = c(flag_c::host_silence);

/// The keys of [flags].
inline constexpr std::array<NamedFlag, 22> named{{
    {"release_report", a(flag_a::release_report)},
    {"press_report", a(flag_a::press_report)},
    {"switch_press_string", switch_press_string},
    {"press_address_report", a(flag_a::press_address)},
    {"screen_press_string", screen_press_string},
    {"attributes", a(flag_a::attributes)},
    {"beep", a(flag_a::press_beep)},
    {"animation", animation},
    {"keep_backlight", b(flag_b::keep_led_codes)},
    {"restore_addresses", restore_addresses},
    {"act_on_release", b(flag_b::attributes_on_release)},
    {"pressed_backlight", pressed_backlight},
    {"xon_xoff", b(flag_b::xon_xoff)},
    {"reply_79", b(flag_b::send_done)},
    {"reply_61", b(flag_b::send_acknowledge)},
    {"release_address_report", c(flag_c::release_address)},
    {"screen_release_string", screen_release_string},
    {"switch_release_string", switch_release_string},
    {"repeat", repeat},
    {"multi_drop", multi_drop},
    {"setup_timeout", c(flag_c::setup_timeout)},
    {"host_timeout", host_timeout},
}};

/// The defaults, plus what the design's features need, overruled by what it states.
unsigned of(const Design& design);

}  // namespace vkit::c1603::flag_bits
