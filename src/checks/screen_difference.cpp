#include "checks/screen_difference.hpp"

#include <fmt/core.h>

#include "controllers/fonts.hpp"

namespace vkit {
namespace {

/// '#', '.' or '?' where the two agree; '+' for a pixel that is wrongly dark, '-' for wrongly
/// light.
char verdict(const PixelRows& expected, const Bitmap& actual, int x, int y) {
    const char wanted = expected[y][x];
    if (wanted == '?' || (wanted == '#') == actual.dark(x, y)) {
        return wanted;
    }
    return wanted == '#' ? '-' : '+';
}

PixelRows verdict_rows(const PixelRows& expected, const Bitmap& actual) {
    PixelRows rows = expected;
    for (int y = 0; y < actual.height(); ++y) {
        for (int x = 0; x < actual.width(); ++x) {
            rows[y][x] = verdict(expected, actual, x, y);
        }
    }
    return rows;
}

void paint(Picture& picture, const Rect& area, Rgba colour) {
    for (int y = area.y; y < area.y + area.height; ++y) {
        for (int x = area.x; x < area.x + area.width; ++x) {
            picture.at(x, y) = colour;
        }
    }
}

void paint_label(Picture& picture, int left, int top, std::string_view text, Rgba colour) {
    constexpr int dot = 2;
    constexpr fonts::FontMetrics font = fonts::metrics_of(fonts::Font::small);
    for (const Byte character : bytes_of(text)) {
        const fonts::Glyph& glyph = fonts::built_in_glyph(fonts::Font::small, character);
        for (int y = 0; y < font.glyph_height; ++y) {
            for (int x = 0; x < font.glyph_width; ++x) {
                if (bit(glyph[y], 7 - x)) {
                    paint(picture, {left + x * dot, top + y * dot, dot, dot}, colour);
                }
            }
        }
        left += font.cell_width * dot;
    }
}

constexpr Rgba ink_colour{24, 26, 30};
constexpr Rgba wrongly_dark{213, 62, 20};
constexpr Rgba wrongly_light{0, 114, 210};

Rgba colour_of_cell(char cell, bool faded) {
    switch (cell) {
    case '#':
        return faded ? Rgba{200, 203, 208} : ink_colour;
    case '?':
        return {236, 230, 205};
    case '+':
        return wrongly_dark;
    case '-':
        return wrongly_light;
    default:
        return {255, 255, 255};
    }
}

}  // namespace

int count_differences(const PixelRows& expected, const Bitmap& actual) {
    int count = 0;
    for (int y = 0; y < actual.height(); ++y) {
        for (int x = 0; x < actual.width(); ++x) {
            count += verdict(expected, actual, x, y) != expected[y][x] ? 1 : 0;
        }
    }
    return count;
}

std::string sketch_difference(const PixelRows& expected, const Bitmap& actual) {
    constexpr int most_rows = 8;
    const PixelRows rows = verdict_rows(expected, actual);
    std::string lines = "  + is wrongly dark, and - wrongly light:\n";
    int count = 0;
    for (std::size_t y = 0; y < rows.size(); ++y) {
        if (rows[y] != expected[y] && ++count <= most_rows) {
            lines += fmt::format("  row {:2}  {}\n", y, rows[y]);
        }
    }
    return lines + (count > most_rows ? fmt::format("  and {} more\n", count - most_rows) : "");
}

Picture draw_difference(const PixelRows& expected, const Bitmap& actual) {
    constexpr int margin = 16;
    constexpr int caption = 24;
    constexpr int panel_width = 448;
    const int scale = panel_width / actual.width();
    const int pitch = actual.width() * scale + margin;
    const int bottom = margin + caption + actual.height() * scale;
    Picture picture(3 * pitch + margin, bottom + caption + margin, {226, 229, 234});

    const std::array panels{expected, actual.text_rows(), verdict_rows(expected, actual)};
    constexpr std::array titles{"EXPECTED", "ACTUAL", "DIFFERENCE"};
    for (int panel = 0; panel < 3; ++panel) {
        const int left = margin + panel * pitch;
        paint_label(picture, left, margin, titles[panel], ink_colour);
        for (int y = 0; y < actual.height(); ++y) {
            for (int x = 0; x < actual.width(); ++x) {
                paint(picture,
                      {left + x * scale, margin + caption + y * scale, scale - 1, scale - 1},
                      colour_of_cell(panels[panel][y][x], panel == 2));
            }
        }
    }
    const int legend = margin + 2 * pitch;
    paint_label(picture, legend, bottom + margin / 2, "WRONGLY DARK", wrongly_dark);
    paint_label(picture, legend + pitch / 2, bottom + margin / 2, "WRONGLY LIGHT", wrongly_light);
    return picture;
}

}  // namespace vkit
