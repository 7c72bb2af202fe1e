#pragma once

#include <vector>

#include "media/image_file.hpp"

namespace vkit {

/// A decoded picture on its way to the glass.
using GreyImage = Raster<Byte>;

inline constexpr Byte white_level = 255;

/// The stretch of the source, along one axis, under one pixel of the glass. It is empty in a
/// margin.
struct Coverage {
    double from;
    double to;

    double size() const { return to - from; }
};

/// A picture at the size of the glass, with what its columns and rows cover.
struct FittedImage {
    GreyImage glass;
    std::vector<Coverage> columns;
    std::vector<Coverage> rows;
};

/// Draws again the lines of a drawing that were too thin to outweigh the background around them.
void restore_thin_lines(const GreyImage& source, int threshold, FittedImage& fitted);

/// Fits, then thresholds or dithers, then inverts. Finding a cure takes several more conversions.
ImageFrame to_frame(const Picture& picture, Resolution resolution, const ImageOptions& options,
                    bool with_cure);

}  // namespace vkit
