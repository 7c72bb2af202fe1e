#pragma once

#include <vector>

#include "media/image_file.hpp"

namespace vkit {

/// A decoded picture on its way to the glass. It starts white.
struct GreyImage {
    static constexpr Byte white = 255;

    GreyImage(int columns, int rows)
        : width(columns), height(rows), levels(static_cast<std::size_t>(columns) * rows, white) {}

    Byte& at(int x, int y) { return levels[static_cast<std::size_t>(y) * width + x]; }
    Byte at(int x, int y) const { return levels[static_cast<std::size_t>(y) * width + x]; }

    int width;
    int height;
    std::vector<Byte> levels;
};

/// Undoes an Exif orientation.
GreyImage upright(const GreyImage& image, int orientation);

/// Fits, then thresholds or dithers, then inverts.
Bitmap to_bitmap(const GreyImage& image, Resolution resolution, const ImageOptions& options);

}  // namespace vkit
