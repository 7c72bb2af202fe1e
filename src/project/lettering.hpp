#pragma once

#include <optional>
#include <span>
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
void draw_glyph(Bitmap& bitmap, const Typeface& face, char character, int left, int top);
/// Refuses a character that the fonts lack, with `advice` at the end of the message.
void check_characters(std::string_view text, std::string_view advice = "");

/// "5x7", "7x10", "10x14" or "14x20".
Typeface find_typeface(std::string_view name);

/// Centred lines, in the largest typeface that fits unless one is given.
Bitmap draw_lettering(Resolution resolution, std::string_view text,
                      const std::optional<Typeface>& typeface);

/// Rows of '#' and '.', centred. Blanks around a row, and blank lines, are passed over.
Bitmap draw_pixel_rows(Resolution resolution, std::string_view rows);

}  // namespace vkit
