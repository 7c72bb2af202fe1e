#pragma once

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

/// A full-colour image: rows from the top, with no padding.
struct Picture {
    Picture() = default;
    Picture(int columns, int rows, Rgba fill = {})
        : width(columns), height(rows), pixels(static_cast<std::size_t>(columns) * rows, fill) {}

    Rgba& at(int x, int y) { return pixels[static_cast<std::size_t>(y) * width + x]; }
    const Rgba& at(int x, int y) const { return pixels[static_cast<std::size_t>(y) * width + x]; }

    bool operator==(const Picture&) const = default;

    int width = 0;
    int height = 0;
    std::vector<Rgba> pixels;
};

}  // namespace vkit
