#pragma once

#include "render/ground.hpp"
#include "render/key_skin.hpp"
#include "render/lcd_raster.hpp"

namespace vkit {

/// Draws any key of one part number, in one position: up or down.
class KeyPainter {
public:
    KeyPainter(const KeyShape& shape, const Tile& tile);

    /// The pixels of the tile that the LCD's dots and contrast can change.
    Rect glass() const { return glass_; }

    /// Paints `area` of the tile, which lies at `place` in `picture`.
    void paint(const Screen& screen, Rect area, Picture& picture, Rect place,
               Background background);

private:
    Rect glass_;
    Raster<Texel> skin_;
    LcdRaster raster_;
};

}  // namespace vkit
