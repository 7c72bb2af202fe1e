#pragma once

#include <array>
#include <string_view>

#include "core/bytes.hpp"

/// The IS-C1603's two fonts, which also letter projects' screens.
namespace vkit::fonts {

enum class Font { small, large };

/// How a font's glyphs sit on the 36x24 glass (ruling C10). A glyph starts on its cell's second
/// row.
struct FontMetrics {
    const char* name;
    /// The columns that a glyph may use. The built-in 7x10 glyphs leave their eighth blank.
    int glyph_width;
    int glyph_height;
    int cell_width;
    int cell_height;
    /// Characters in a line.
    int columns;
    int lines;
};

constexpr FontMetrics metrics_of(Font font) {
    return font == Font::small ? FontMetrics{"5x7", 5, 7, 6, 8, 6, 3}
                               : FontMetrics{"7x10", 8, 10, 9, 12, 4, 2};
}

/// One byte a row, top first. Bit 7 is the leftmost pixel. A 5x7 glyph leaves the last three 0.
using Glyph = std::array<Byte, 10>;
using GlyphTable = std::array<Glyph, 256>;

/// The glyph in assets/fonts/. Indexes outside 20..7F are blank.
const Glyph& built_in_glyph(Font font, Byte index);

/// For a project's text, which has Latin-1 as well. Null for any other character.
const Glyph* lettering_glyph(Font font, char32_t character);

/// Reads a font in the form of assets/fonts/. Throws InputError, which names the line.
GlyphTable parse_font(Font font, std::string_view text);

}  // namespace vkit::fonts
