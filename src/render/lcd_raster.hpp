#pragma once

#include <span>
#include <vector>

#include "core/screen.hpp"
#include "render/key_shape.hpp"

namespace vkit {

/// Projects the LCD's dots onto a tile's pixels, at any scale and without moiré.
class LcdRaster {
public:
    LcdRaster(const KeyShape& shape, const Tile& tile);

    void show(const Screen& screen);
    /// For each pixel in a row of the tile, the share of the backlight that gets through.
    std::span<const float> row(int y);

private:
    /// How much of one pixel of the tile one dot covers, along one axis.
    struct Tap {
        int pixel;
        int dot;
        float weight;
    };

    static std::vector<Tap> taps(float centre, float size, int dots, int pixels);

    std::vector<Tap> columns_;
    std::vector<Tap> rows_;
    /// For each row of dots, its opacity at each pixel across the tile.
    Raster<float> lines_;
    std::vector<float> row_;
};

}  // namespace vkit
