#pragma once

#include <memory>
#include <string>
#include <vector>

#include "media/files.hpp"

struct FT_FaceRec_;     // NOLINT(readability-identifier-naming)
struct FT_LibraryRec_;  // NOLINT(readability-identifier-naming)

namespace vkit {

inline constexpr std::size_t max_font_file_size = 64 * mebibyte;

/// A TTF, OTF or BDF font, drawn in black and white by FreeType. Of a collection, it is the first.
/// Throws InputError, which starts with the file's name.
class FontFile {
public:
    /// A dark pixel, from the start of a line's baseline. `y` grows downwards.
    struct Dot {
        int x;
        int y;
    };

    FontFile(Bytes content, std::string name);

    const std::string& name() const { return name_; }
    /// The sizes of a bitmap font, in pixels. An outline font has none, and takes any.
    std::vector<int> fixed_sizes() const;
    bool has(char32_t character) const;
    /// One glyph for each character, from left to right, with the font's kerning table.
    std::vector<Dot> draw(std::u32string_view line, int size) const;

private:
    void check(int error) const;

    std::string name_;
    Bytes content_;
    std::unique_ptr<FT_LibraryRec_, int (*)(FT_LibraryRec_*)> library_;
    FT_FaceRec_* face_ = nullptr;  // the library owns it
};

}  // namespace vkit
