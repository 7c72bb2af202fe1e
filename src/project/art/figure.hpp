#pragma once

#include <algorithm>
#include <vector>

#include "media/image_file.hpp"

namespace vkit {

/// A picture, or lines of text, that has no place on the glass yet.
struct Figure {
    /// Its pixels lie at the top left of the bitmap.
    struct Line {
        Bitmap pixels;
        int width = 0;
    };

    static Figure of(const Bitmap& pixels, PixelSize size) {
        return {{{pixels, size.width}}, size.height};
    }

    PixelSize size() const {
        return {std::ranges::max(lines, {}, &Line::width).width,
                static_cast<int>(lines.size() - 1) * pitch + line_height};
    }

    /// At least one.
    std::vector<Line> lines;
    int line_height = 0;
    /// From the top of one line to the top of the next.
    int pitch = 0;
};

/// One for each frame.
using Figures = std::vector<Figure>;

}  // namespace vkit
