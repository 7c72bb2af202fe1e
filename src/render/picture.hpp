#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "core/bytes.hpp"

namespace vkit {

/// An sRGB pixel, laid out as OpenGL's GL_RGBA and SDL's RGBA32.
struct Rgba {
    Byte red = 0;
    Byte green = 0;
    Byte blue = 0;
    Byte alpha = 255;

    bool operator==(const Rgba&) const = default;
};

inline constexpr Rgba clear_pixel{0, 0, 0, 0};

struct Rect {
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;

    bool contains(int point_x, int point_y) const {
        return point_x >= x && point_x < x + width && point_y >= y && point_y < y + height;
    }

    bool operator==(const Rect&) const = default;
};

/// Rows from the top, with no padding.
template <class Pixel>
struct Raster {
    Raster() = default;
    Raster(int columns, int rows, Pixel fill = {})
        : width(columns), height(rows), pixels(static_cast<std::size_t>(columns) * rows, fill) {}

    Pixel& at(int x, int y) { return pixels[static_cast<std::size_t>(y) * width + x]; }
    const Pixel& at(int x, int y) const { return pixels[static_cast<std::size_t>(y) * width + x]; }
    Rect bounds() const { return {0, 0, width, height}; }

    /// Puts `area` of `source` at (x, y).
    void paste(const Raster& source, Rect area, int x, int y) {
        for (int row = 0; area.width > 0 && row < area.height; ++row) {
            std::copy_n(&source.at(area.x, area.y + row), area.width, &at(x, y + row));
        }
    }

    bool operator==(const Raster&) const = default;

    int width = 0;
    int height = 0;
    std::vector<Pixel> pixels;
};

using Picture = Raster<Rgba>;

}  // namespace vkit
