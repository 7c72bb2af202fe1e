#pragma once

#include <span>
#include <string_view>

#include "controllers/fonts.hpp"
#include "project/art/figure.hpp"

// Pictures that a project spells out in its own text. Everything here throws InputError.
namespace vkit {

struct Typeface {
    std::string_view name;
    fonts::Font font{};
    int scale = 1;
};

/// A typeface's sizes in pixels. The last cell of a line or column needs no gap after it.
struct TypeSizes {
    int ink_width;
    int ink_height;
    int advance;
    int line_height;

    explicit TypeSizes(const Typeface& face);

    int columns(Resolution glass) const { return (width_of(glass) - ink_width) / advance + 1; }
    int lines(Resolution glass) const { return (height_of(glass) - ink_height) / line_height + 1; }
};

std::span<const Typeface> all_typefaces();
/// `character` must be one that the fonts have.
void draw_glyph(Bitmap& bitmap, const Typeface& face, char32_t character, int left, int top);

/// "5x7", "7x10", "10x14" or "14x20".
Typeface find_typeface(std::string_view name);

/// Rows of '#' and '.'. Blanks around a row, and blank lines, are passed over.
Figure read_pixel_rows(Resolution resolution, std::string_view rows);

}  // namespace vkit
