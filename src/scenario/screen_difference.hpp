#pragma once

#include "panel/picture.hpp"
#include "scenario/scenario.hpp"

namespace vkit::scenario {

/// The whole screen's rows, with '?' outside the patch.
Rows whole_rows(const step::ShowsRows& shows, Resolution resolution);

/// How many pixels of `actual` contradict `expected`, which has its size.
int count_differences(const Rows& expected, const Bitmap& actual);

/// The rows that hold a difference, as lines of text: '+' is wrongly dark, and '-' wrongly light.
std::string sketch_difference(const Rows& expected, const Bitmap& actual);

/// Three labelled panels: expected, actual and their difference.
Picture draw_difference(const Rows& expected, const Bitmap& actual);

}  // namespace vkit::scenario
