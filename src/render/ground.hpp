#pragma once

#include "render/picture.hpp"

namespace vkit {

/// What the keys stand on.
struct Background {
    static constexpr Rgba dark{22, 24, 28};
    static constexpr Rgba clear = clear_pixel;

    /// Opaque, or `clear`.
    Rgba colour = dark;
    /// For a GIF, whose pixels are either clear or opaque: the keys have no shadow or glow.
    bool cut_out = false;
};

/// Paint that is partly transparent. Its levels, 0..255, are already multiplied by `cover`.
struct Wash {
    float red = 0;
    float green = 0;
    float blue = 0;
    float cover = 0;

    static Wash of(Rgba colour, float share);
    Wash over(const Wash& under) const;
    Rgba on(Rgba background) const;
};

}  // namespace vkit
