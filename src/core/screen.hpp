#pragma once

#include <array>
#include <optional>

#include "core/bitmap.hpp"

namespace vkit {

/// Each channel is 0..1.
struct Colour {
    float red = 0;
    float green = 0;
    float blue = 0;

    bool operator==(const Colour&) const = default;
};

/// The two colours that a backlight takes in turn.
struct Blink {
    Colour on;
    Colour off;

    /// Empty if they are the same.
    static std::optional<Blink> between(Colour on, Colour off) {
        return on == off ? std::nullopt : std::optional(Blink{on, off});
    }

    bool operator==(const Blink&) const = default;
};

/// What a person would see of one switch.
struct Screen {
    /// The contrast of a display that has no adjustment, or is at its default.
    static constexpr float nominal_contrast = 0.5F;

    Bitmap pixels;
    /// How much longer than the average each row is driven: 0 is even, and 1 twice as long.
    std::array<float, Bitmap::max_height> row_excess{};
    /// Before brightness.
    Colour backlight;
    std::optional<Blink> blink;
    /// The share of the backlight's full output that the brightness setting leaves.
    float luminance = 1;
    /// The LCD voltage, 0..1. Dark pixels fade at the low end; light ones darken at the high end.
    float contrast = nominal_contrast;
    /// The controller's own number for its brightness or contrast.
    int level = 0;
    bool pressed = false;
    /// The address that the firmware has assigned, if any.
    std::optional<int> address;

    bool operator==(const Screen&) const = default;
};

}  // namespace vkit
