#include "media/font_file.hpp"

#include <fmt/core.h>
#include <ft2build.h>
#include FT_FREETYPE_H

#include <algorithm>

#include "core/error.hpp"

namespace vkit {
namespace {

/// FreeType counts in 64ths of a pixel.
int nearest_pixel(FT_Pos length) {
    return static_cast<int>((length + 32) >> 6);
}

/// A bitmap font's own glyphs may have 2, 4 or 8 bits a pixel. The first bit says enough.
int bits_a_pixel(const FT_Bitmap& bitmap) {
    switch (bitmap.pixel_mode) {
    case FT_PIXEL_MODE_MONO:
        return 1;
    case FT_PIXEL_MODE_GRAY2:
        return 2;
    case FT_PIXEL_MODE_GRAY4:
        return 4;
    default:
        return 8;
    }
}

}  // namespace

FontFile::FontFile(Bytes content, std::string name)
    : name_(std::move(name)), content_(std::move(content)), library_(nullptr, FT_Done_FreeType) {
    FT_Library library = nullptr;
    check(FT_Init_FreeType(&library));
    library_.reset(library);
    if (FT_New_Memory_Face(library, content_.data(), static_cast<FT_Long>(content_.size()), 0,
                           &face_) != 0) {
        throw InputError(name_ + ": not a TTF, OTF or BDF font, or a damaged one");
    }
    if (FT_Select_Charmap(face_, FT_ENCODING_UNICODE) != 0) {
        throw InputError(name_ +
                         ": the font is not in Unicode; a BDF font's CHARSET_REGISTRY must be "
                         "ISO10646, or ISO8859 with CHARSET_ENCODING 1");
    }
    if (!FT_IS_SCALABLE(face_) && (FT_HAS_COLOR(face_) || fixed_sizes().empty())) {
        throw InputError(name_ + ": the font has no glyphs in black and white");
    }
}

void FontFile::check(int error) const {
    if (error != 0) {
        throw InputError(
            fmt::format("{}: the font is damaged (FreeType error 0x{:02X})", name_, error));
    }
}

std::vector<int> FontFile::fixed_sizes() const {
    std::vector<int> sizes;
    for (int i = 0; !FT_IS_SCALABLE(face_) && i < face_->num_fixed_sizes; ++i) {
        sizes.push_back(nearest_pixel(face_->available_sizes[i].y_ppem));
    }
    return sizes;
}

bool FontFile::has(char32_t character) const {
    return FT_Get_Char_Index(face_, character) != 0;
}

std::vector<FontFile::Dot> FontFile::draw(std::u32string_view line, int size) const {
    const std::vector<int> fixed = fixed_sizes();
    check(fixed.empty() ? FT_Set_Pixel_Sizes(face_, 0, size)
                        : FT_Select_Size(face_, static_cast<int>(std::ranges::find(fixed, size) -
                                                                 fixed.begin())));
    std::vector<Dot> dots;
    int pen = 0;
    FT_UInt previous = 0;
    for (const char32_t character : line) {
        const FT_UInt index = FT_Get_Char_Index(face_, character);
        FT_Vector kerning{};
        check(FT_Get_Kerning(face_, previous, index, FT_KERNING_DEFAULT, &kerning));
        pen += nearest_pixel(kerning.x);
        check(FT_Load_Glyph(face_, index, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO));
        const FT_GlyphSlotRec& glyph = *face_->glyph;
        const int depth = bits_a_pixel(glyph.bitmap);
        // Anything larger is past the glass already, which its first pixels show as well.
        constexpr unsigned enough = 256;
        for (int y = 0; y < static_cast<int>(std::min(glyph.bitmap.rows, enough)); ++y) {
            const Byte* row = glyph.bitmap.buffer + std::ptrdiff_t{y} * glyph.bitmap.pitch;
            for (int x = 0; x < static_cast<int>(std::min(glyph.bitmap.width, enough)); ++x) {
                if (bit(row[x * depth / 8], 7 - x * depth % 8)) {
                    dots.push_back({pen + glyph.bitmap_left + x, y - glyph.bitmap_top});
                }
            }
        }
        pen += nearest_pixel(glyph.advance.x);
        previous = index;
    }
    return dots;
}

}  // namespace vkit
