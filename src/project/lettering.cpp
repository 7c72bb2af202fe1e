#include "project/lettering.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/error.hpp"
#include "core/names.hpp"
#include "core/strings.hpp"
#include "project/art/characters.hpp"

namespace vkit {
namespace {

/// Largest first.
constexpr std::array<Typeface, 4> typefaces{{
    {"14x20", fonts::Font::large, 2},
    {"10x14", fonts::Font::small, 2},
    {"7x10", fonts::Font::large, 1},
    {"5x7", fonts::Font::small, 1},
}};

}  // namespace

TypeSizes::TypeSizes(const Typeface& face) {
    const fonts::FontMetrics metrics = fonts::metrics_of(face.font);
    // The built-in 7x10 glyphs leave their eighth column blank.
    ink_width = std::min(metrics.glyph_width, 7) * face.scale;
    ink_height = metrics.glyph_height * face.scale;
    advance = metrics.cell_width * face.scale;
    line_height = metrics.cell_height * face.scale;
}

std::span<const Typeface> all_typefaces() {
    return typefaces;
}

void draw_glyph(Bitmap& bitmap, const Typeface& face, char32_t character, int left, int top) {
    const TypeSizes sizes(face);
    const fonts::Glyph& glyph = *fonts::lettering_glyph(face.font, character);
    for (int y = 0; y < sizes.ink_height; ++y) {
        for (int x = 0; x < sizes.ink_width; ++x) {
            bitmap.set(left + x, top + y, bit(glyph[y / face.scale], 7 - x / face.scale));
        }
    }
}

Typeface find_typeface(std::string_view name) {
    std::vector<std::string> names;
    for (const Typeface& face : typefaces) {
        if (face.name == lower_case(name)) {
            return face;
        }
        names.emplace(names.begin(), face.name);
    }
    names.emplace_back("the path of a .ttf, .otf or .bdf file");
    throw InputError(fmt::format("unknown font '{}'; use {}", name, list_choices(names)));
}

Figure read_pixel_rows(Resolution resolution, std::string_view rows) {
    std::vector<std::string_view> lines = split_at(rows, '\n');
    std::ranges::transform(lines, lines.begin(), without_blanks);
    std::erase(lines, "");
    Bitmap bitmap(resolution);
    const auto width = lines.empty() ? 0 : std::ssize(lines.front());
    if (width > bitmap.width() || std::ssize(lines) > bitmap.height()) {
        throw InputError(fmt::format("the picture is {}x{}, and the glass {}x{}", width,
                                     lines.size(), bitmap.width(), bitmap.height()));
    }
    for (int y = 0; y < std::ssize(lines); ++y) {
        const std::string_view line = lines[y];
        if (const auto bad = line.find_first_not_of("#."); bad != std::string_view::npos) {
            throw InputError(fmt::format("row {} has '{}'; use only # and .", y + 1,
                                         first_character(line.substr(bad))));
        }
        if (std::ssize(line) != width) {
            throw InputError(
                fmt::format("row {} has {} pixels, and the first {}", y + 1, line.size(), width));
        }
        for (int x = 0; x < width; ++x) {
            bitmap.set(x, y, line[x] == '#');
        }
    }
    return Figure::of(bitmap, {static_cast<int>(width), static_cast<int>(lines.size())});
}

}  // namespace vkit
