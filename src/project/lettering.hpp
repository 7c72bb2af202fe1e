#pragma once

#include <optional>
#include <string_view>

#include "controllers/fonts.hpp"
#include "core/bitmap.hpp"

// Pictures that a project spells out in its own text. Everything here throws InputError.
namespace vkit {

struct Typeface {
    std::string_view name;
    fonts::Font font{};
    int scale = 1;
};

/// "5x7", "7x10", "10x14" or "14x20".
Typeface find_typeface(std::string_view name);

/// Centred lines, in the largest typeface that fits unless one is given.
Bitmap draw_lettering(Resolution resolution, std::string_view text,
                      const std::optional<Typeface>& typeface);

/// Rows of '#' and '.', centred. Blanks around a row, and blank lines, are passed over.
Bitmap draw_pixel_rows(Resolution resolution, std::string_view rows);

}  // namespace vkit
