#include "project/art/typesetting.hpp"

#include <fmt/core.h>

#include <functional>

#include "core/collect.hpp"
#include "core/strings.hpp"
#include "project/art/characters.hpp"

namespace vkit {
namespace {

/// Outlines that are smaller than this are seldom legible, so only `font_size` chooses them.
constexpr int smallest_unasked_size = 8;
constexpr int largest_caption_size = 12;

using TextLines = std::vector<std::u32string>;

TextLines lines_of(std::string_view text, const TextStyle& style) {
    if (text.ends_with('\n')) {
        text.remove_suffix(1);
    }
    constexpr const char* advice = "; set 'font' to a TTF, OTF or BDF file that has it";
    return collect<std::u32string>(split_at(text, '\n'), [&](std::string_view line) {
        return style.file ? spell_for(*style.file, line) : spell_built_in(line, advice);
    });
}

int longest_of(const TextLines& lines) {
    return static_cast<int>(std::ranges::max(lines, {}, &std::u32string::size).size());
}

bool fits_in_typeface(Resolution glass, const TextLines& lines, const Typeface& face) {
    const TypeSizes sizes(face);
    return longest_of(lines) <= sizes.columns(glass) && std::ssize(lines) <= sizes.lines(glass);
}

Figure set_in_typeface(const TextLines& lines, const Typeface& face) {
    const TypeSizes sizes(face);
    Figure figure{.line_height = sizes.ink_height, .pitch = sizes.line_height};
    for (const std::u32string& characters : lines) {
        Figure::Line& line = figure.lines.emplace_back();
        int left = 0;
        for (const char32_t character : characters) {
            draw_glyph(line.pixels, face, character, left, 0);
            line.width = left + sizes.ink_width;
            left += sizes.advance;
        }
    }
    return figure;
}

/// Those that hold every one of `frames`, the largest first.
std::vector<Typeface> fitting_typefaces(Resolution glass, std::span<const TextLines> frames,
                                        const TextStyle& style) {
    std::vector<Typeface> faces(all_typefaces().begin(), all_typefaces().end());
    if (style.typeface) {
        faces = {*style.typeface};
    }
    const Typeface smallest = faces.back();
    for (const TextLines& lines : frames) {
        std::erase_if(faces,
                      [&](const Typeface& face) { return !fits_in_typeface(glass, lines, face); });
        if (faces.empty()) {
            const TypeSizes sizes(smallest);
            throw InputError(fmt::format(
                "the text does not fit: it has {} of up to {} characters, and font {} holds {} of "
                "{}; \\n starts a line",
                counted(lines.size(), "line"), longest_of(lines), smallest.name,
                counted(sizes.lines(glass), "line"), sizes.columns(glass)));
        }
    }
    return faces;
}

/// Lines are as wide as their ink, and all as tall as the ink of them all, so that the frames share
/// a baseline. Returns nothing if they do not fit.
std::optional<Figures> set_in_file(Resolution glass, const std::vector<TextLines>& frames,
                                   const FontFile& file, int size) {
    using Dot = FontFile::Dot;
    const PixelSize room = PixelSize::of(glass);
    std::vector<std::vector<Dot>> drawn;
    int top = room.height;
    int bottom = -room.height;
    for (const TextLines& lines : frames) {
        if (std::ssize(lines) > room.height || longest_of(lines) > room.width) {
            return std::nullopt;
        }
        for (const std::u32string& line : lines) {
            for (const Dot dot : drawn.emplace_back(file.draw(line, size))) {
                top = std::min(top, dot.y);
                bottom = std::max(bottom, dot.y + 1);
            }
            if (bottom - top > room.height) {
                return std::nullopt;
            }
        }
    }
    const int height = std::max(bottom - top, 1);
    Figures figures;
    auto dots = drawn.begin();
    for (const TextLines& lines : frames) {
        Figure& figure = figures.emplace_back(
            Figure{std::vector<Figure::Line>(lines.size()), height, height + 1 + size / 12});
        for (Figure::Line& line : figure.lines) {
            const int left = dots->empty() ? 0 : std::ranges::min(*dots, {}, &Dot::x).x;
            for (const Dot dot : *dots++) {
                line.width = std::max(line.width, dot.x - left + 1);
                if (line.width <= room.width) {
                    line.pixels.set(dot.x - left, dot.y - top);
                }
            }
        }
        if (!figure.size().fits_in(room)) {
            return std::nullopt;
        }
    }
    return figures;
}

/// The largest first.
std::vector<int> sizes_to_try(const TextStyle& style, int largest) {
    std::vector<int> sizes = style.file->fixed_sizes();
    if (style.size && !sizes.empty() && std::ranges::count(sizes, *style.size) == 0) {
        throw InputError(
            fmt::format("{} is a bitmap font of size {}, not {}; leave out 'font_size'",
                        style.file->name(), sizes.front(), *style.size));
    }
    if (style.size) {
        return {*style.size};
    }
    if (sizes.empty()) {
        for (int size = smallest_unasked_size; size <= largest; ++size) {
            sizes.push_back(size);
        }
    }
    std::ranges::sort(sizes, std::greater());
    return sizes;
}

/// Up to `wanted` settings that fit, the largest first.
std::vector<Figures> fitting_sizes(Resolution glass, const std::vector<TextLines>& frames,
                                   const TextStyle& style, int largest, std::size_t wanted) {
    const std::vector<int> sizes = sizes_to_try(style, largest);
    std::vector<Figures> settings;
    for (auto size = sizes.begin(); size != sizes.end() && settings.size() < wanted; ++size) {
        if (std::optional<Figures> figures = set_in_file(glass, frames, *style.file, *size)) {
            settings.push_back(std::move(*figures));
        }
    }
    if (settings.empty()) {
        throw InputError(fmt::format(
            "the text does not fit the {}x{} glass in {} at size {}; {}\\n starts a line",
            width_of(glass), height_of(glass), style.file->name(), sizes.back(),
            style.file->fixed_sizes().empty() ? "'font_size' sets the size, and " : ""));
    }
    return settings;
}

std::vector<TextLines> frames_of(const std::vector<std::string>& texts, const TextStyle& style) {
    return collect<TextLines>(texts, [&](const auto& text) { return lines_of(text, style); });
}

}  // namespace

Figures set_text(Resolution glass, const std::vector<std::string>& texts, const TextStyle& style) {
    const std::vector<TextLines> frames = frames_of(texts, style);
    if (style.file) {
        return fitting_sizes(glass, frames, style, height_of(glass), 1).front();
    }
    return collect<Figure>(frames, [&](const TextLines& lines) {
        return set_in_typeface(lines, fitting_typefaces(glass, {&lines, 1}, style).front());
    });
}

std::vector<Figures> set_captions(Resolution glass, const std::vector<std::string>& texts,
                                  const TextStyle& style) {
    const std::vector<TextLines> frames = frames_of(texts, style);
    if (style.file) {
        return fitting_sizes(glass, frames, style, largest_caption_size, largest_caption_size);
    }
    std::vector<Figures> settings;
    for (const Typeface& face : fitting_typefaces(glass, frames, style)) {
        if (style.typeface || face.scale == 1) {
            settings.push_back(collect<Figure>(
                frames, [&](const TextLines& lines) { return set_in_typeface(lines, face); }));
        }
    }
    return settings;
}

}  // namespace vkit
