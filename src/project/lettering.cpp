#include "project/lettering.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/error.hpp"
#include "core/names.hpp"
#include "project/strings.hpp"

namespace vkit {
namespace {

/// Largest first.
constexpr std::array<Typeface, 4> typefaces{{
    {"14x20", fonts::Font::large, 2},
    {"10x14", fonts::Font::small, 2},
    {"7x10", fonts::Font::large, 1},
    {"5x7", fonts::Font::small, 1},
}};

Bitmap draw_lines(Resolution resolution, const std::vector<std::string_view>& lines,
                  const Typeface& face) {
    const TypeSizes sizes(face);
    const auto start = [](int room, std::size_t cells, int pitch, int ink) {
        return (room - (static_cast<int>(cells) - 1) * pitch - ink) / 2;
    };
    Bitmap bitmap(resolution);
    int top = start(bitmap.height(), lines.size(), sizes.line_height, sizes.ink_height);
    for (const std::string_view line : lines) {
        int left = start(bitmap.width(), line.size(), sizes.advance, sizes.ink_width);
        for (const char character : line) {
            draw_glyph(bitmap, face, character, left, top);
            left += sizes.advance;
        }
        top += sizes.line_height;
    }
    return bitmap;
}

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

void draw_glyph(Bitmap& bitmap, const Typeface& face, char character, int left, int top) {
    const TypeSizes sizes(face);
    const fonts::Glyph& glyph = fonts::built_in_glyph(face.font, static_cast<Byte>(character));
    for (int y = 0; y < sizes.ink_height; ++y) {
        for (int x = 0; x < sizes.ink_width; ++x) {
            bitmap.set(left + x, top + y, bit(glyph[y / face.scale], 7 - x / face.scale));
        }
    }
}

void check_characters(std::string_view text, std::string_view advice) {
    const ByteSpan bytes = bytes_of(text);
    const auto bad = std::ranges::find_if(
        bytes, [](Byte byte) { return byte != '\n' && (byte < ' ' || byte > 0x7F); });
    if (bad != bytes.end()) {
        const std::string what =
            *bad < ' ' ? "control character " + hex_number(*bad, 2)
                       : "'" + first_character(text.substr(bad - bytes.begin())) + "'";
        throw InputError("the fonts have only ASCII, and no " + what + std::string(advice));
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
    throw InputError(fmt::format("unknown font '{}'; use {}", name, list_choices(names)));
}

Bitmap draw_lettering(Resolution resolution, std::string_view text,
                      const std::optional<Typeface>& typeface) {
    check_characters(text, "; use an image");
    if (text.ends_with('\n')) {
        text.remove_suffix(1);
    }
    const std::vector<std::string_view> lines = split_at(text, '\n');
    const auto longest = std::ssize(std::ranges::max(lines, {}, &std::string_view::size));
    const std::span<const Typeface> choices =
        typeface ? std::span<const Typeface>(&*typeface, 1) : typefaces;
    for (const Typeface& face : choices) {
        const TypeSizes sizes(face);
        if (longest <= sizes.columns(resolution) && std::ssize(lines) <= sizes.lines(resolution)) {
            return draw_lines(resolution, lines, face);
        }
    }
    const TypeSizes sizes(choices.back());
    throw InputError(fmt::format(
        "the text does not fit: it has {} of up to {} characters, and font {} holds {} of {}; "
        "\\n starts a line",
        counted(lines.size(), "line"), longest, choices.back().name,
        counted(sizes.lines(resolution), "line"), sizes.columns(resolution)));
}

Bitmap draw_pixel_rows(Resolution resolution, std::string_view rows) {
    std::vector<std::string_view> lines = split_at(rows, '\n');
    std::ranges::transform(lines, lines.begin(), without_blanks);
    std::erase(lines, "");
    Bitmap bitmap(resolution);
    const auto width = lines.empty() ? 0 : std::ssize(lines.front());
    if (width > bitmap.width() || std::ssize(lines) > bitmap.height()) {
        throw InputError(fmt::format("the picture is {}x{}, and the glass {}x{}", width,
                                     lines.size(), bitmap.width(), bitmap.height()));
    }
    const int left = static_cast<int>(bitmap.width() - width) / 2;
    const int top = static_cast<int>(bitmap.height() - std::ssize(lines)) / 2;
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
            bitmap.set(left + x, top + y, line[x] == '#');
        }
    }
    return bitmap;
}

}  // namespace vkit
