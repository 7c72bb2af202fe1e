#pragma once

#include <string>
#include <vector>

#include "core/bitmap.hpp"
#include "render/picture.hpp"

namespace vkit {

/// Rows of '#' (dark), '.' (light) and '?' (either).
using PixelRows = std::vector<std::string>;

/// The folder for pictures of differences, unless the user names another.
inline constexpr const char* failure_pictures = "vkit-failures";

/// How many pixels of `actual` contradict `expected`, which has its size.
int count_differences(const PixelRows& expected, const Bitmap& actual);

/// The rows that hold a difference, as lines of text: '+' is wrongly dark, and '-' wrongly light.
std::string sketch_difference(const PixelRows& expected, const Bitmap& actual);

/// Three labelled panels: expected, actual and their difference.
Picture draw_difference(const PixelRows& expected, const Bitmap& actual);

}  // namespace vkit
