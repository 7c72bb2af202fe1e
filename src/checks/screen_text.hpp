#pragma once

#include <string>

#include "core/bitmap.hpp"

namespace vkit {

/// What a picture says in the built-in typefaces, plain or inverse, wherever the text stands.
///
/// Lines come from the top down, with '\n' between them, and have no blanks at their ends. Blank
/// lines, and whatever is not text, are left out; but between two characters of a line that shows
/// as U+FFFD.
std::string text_on(const Bitmap& picture);

}  // namespace vkit
