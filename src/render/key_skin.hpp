#pragma once

#include "render/key_shape.hpp"

namespace vkit {

/// What one pixel of a tile is made of. Its colour is
/// `background x plate + sheen + glow x LED light + glass x what the LCD lets through`.
struct Texel {
    /// The share of the plate's own colour: less in a shadow, none on the key.
    float plate = 1;
    /// Room light that the key reflects, 0..255.
    float sheen = 0;
    float glow = 0;
    float glass = 0;
    /// The share of the pixel that no part of the key covers.
    float bare = 0;
};

/// All that does not depend on what a key shows, worked out once: a texel for each pixel.
Raster<Texel> paint_skin(const KeyShape& shape, const Tile& tile);

}  // namespace vkit
