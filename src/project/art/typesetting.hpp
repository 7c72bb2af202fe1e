#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "media/font_file.hpp"
#include "project/art/figure.hpp"
#include "project/lettering.hpp"

// Turns a screen's text into figures. Mistakes throw InputError.
namespace vkit {

inline constexpr int smallest_font_size = 4;
inline constexpr int largest_font_size = 64;

/// A file, one of the built-in typefaces, or with neither whichever of those fits.
struct TextStyle {
    std::shared_ptr<const FontFile> file;
    /// For a file. Without it, the largest that fits.
    std::optional<int> size;
    std::optional<Typeface> typeface;
};

/// Each text is a frame, as large as the glass allows.
Figures set_text(Resolution glass, const std::vector<std::string>& texts, const TextStyle& style);

/// The frames in each size that suits a caption and fits the glass, the largest first.
std::vector<Figures> set_captions(Resolution glass, const std::vector<std::string>& texts,
                                  const TextStyle& style);

}  // namespace vkit
