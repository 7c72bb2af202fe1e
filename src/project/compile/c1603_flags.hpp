#pragma once

#include <array>
#include <string_view>

#include "project/design.hpp"

/// The C1603's Flags A, B and C as one number, with A in the low byte.
namespace vkit::flag_bits {

constexpr unsigned a(unsigned mask) {
    return mask;
}
constexpr unsigned b(unsigned mask) {
    return mask << 8;
}
constexpr unsigned c(unsigned mask) {
    return mask << 16;
}

inline constexpr unsigned defaults = a(c1603::flag_a::factory) | b(c1603::flag_b::factory);

inline constexpr unsigned switch_press_string = a(c1603::flag_a::switch_press_string);
inline constexpr unsigned screen_press_string = a(c1603::flag_a::image_press_string);
inline constexpr unsigned animation = a(c1603::flag_a::animation);
inline constexpr unsigned restore_addresses = b(c1603::flag_b::restore_addresses);
inline constexpr unsigned pressed_backlight = b(c1603::flag_b::pressed_colour);
inline constexpr unsigned screen_release_string = c(c1603::flag_c::image_release_string);
inline constexpr unsigned switch_release_string = c(c1603::flag_c::switch_release_string);
inline constexpr unsigned repeat = c(c1603::flag_c::repeat);
inline constexpr unsigned multi_drop = c(c1603::flag_c::multi_drop);
inline constexpr unsigned host_timeout = c(c1603::flag_c::host_silence);

struct Named {
    std::string_view name;
    unsigned bits;
};

/// The keys of [flags].
inline constexpr std::array<Named, 22> named{{
    {"release_report", a(c1603::flag_a::release_report)},
    {"press_report", a(c1603::flag_a::press_report)},
    {"switch_press_string", switch_press_string},
    {"press_address_report", a(c1603::flag_a::press_address)},
    {"screen_press_string", screen_press_string},
    {"attributes", a(c1603::flag_a::attributes)},
    {"beep", a(c1603::flag_a::press_beep)},
    {"animation", animation},
    {"keep_backlight", b(c1603::flag_b::keep_led_codes)},
    {"restore_addresses", restore_addresses},
    {"act_on_release", b(c1603::flag_b::attributes_on_release)},
    {"pressed_backlight", pressed_backlight},
    {"xon_xoff", b(c1603::flag_b::xon_xoff)},
    {"reply_79", b(c1603::flag_b::send_done)},
    {"reply_61", b(c1603::flag_b::send_acknowledge)},
    {"release_address_report", c(c1603::flag_c::release_address)},
    {"screen_release_string", screen_release_string},
    {"switch_release_string", switch_release_string},
    {"repeat", repeat},
    {"multi_drop", multi_drop},
    {"setup_timeout", c(c1603::flag_c::setup_timeout)},
    {"host_timeout", host_timeout},
}};

/// The defaults, plus what the design's features need, overruled by what it states.
unsigned of(const Design& design);

}  // namespace vkit::flag_bits
