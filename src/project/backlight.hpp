#pragma once

#include <array>
#include <string>
#include <string_view>

#include "controllers/catalogue.hpp"
#include "core/bytes.hpp"

namespace vkit {

/// Red, green and blue, each 0..255.
using RgbLevels = std::array<int, 3>;

/// A backlight in the controller's own terms.
struct BacklightCodes {
    Byte on = 0;
    Byte off = 0;

    /// Both cycles in one byte, where a code is three bits.
    Byte packed() const { return low_byte(off << 4 | on); }
};

/// The nearest that a kit comes to a colour.
struct LedMatch {
    Byte code = 0;
    RgbLevels shown{};
};

/// Reads a name, "#RRGGBB" or "#RGB". Throws InputError.
RgbLevels parse_colour(std::string_view text);

/// Its name if it has one, or else "#RRGGBB".
std::string describe_colour(const RgbLevels& colour);

/// For LEDs that are either on or off. Bit 0 of the code is the first LED line.
LedMatch match_led_lines(const Kit& kit, const RgbLevels& colour);

/// A colour that does not blink, by name.
BacklightCodes steady_backlight(const Kit& kit, std::string_view colour);

}  // namespace vkit
