#include "render/panel.hpp"

#include <algorithm>
#include <cmath>

#include "controllers/board.hpp"
#include "core/error.hpp"

namespace vkit {
namespace {

// Millimetres.
constexpr float panel_margin = 1.6F;
constexpr float unit_gap = 4;

/// Width over height of the space that several units are arranged for.
constexpr float plate_aspect = 16.0F / 9;

int divide_up(int count, int divisor) {
    return (count + divisor - 1) / divisor;
}

int whole_pixels(float millimetres, float scale) {
    return static_cast<int>(millimetres * scale);
}

/// Every key gets a cell of one size. A unit is a block of cells, and the panel a block of units.
struct PanelGrid {
    explicit PanelGrid(const PanelLayout& layout)
        : units(std::max(1, layout.units)),
          keys_in_unit(std::max(1, divide_up(static_cast<int>(layout.parts.size()), units))),
          columns(std::clamp(layout.columns, 1, keys_in_unit)),
          rows(divide_up(keys_in_unit, columns)) {
        for (const SwitchType* part : layout.parts) {
            const KeyShape shape(*part, false);
            cell.width = std::max(cell.width, shape.cap.size.width);
            above = std::max(above, shape.cap.size.height / 2);
            below = std::max(below, shape.extent.bottom());
        }
        above += KeyShape::surround;
        cell.width += 2 * KeyShape::surround;
        cell.height = above + below + KeyShape::surround;

        // Whichever arrangement of units shows largest.
        const auto span = [&](int across) {
            return std::max(size(across).width, size(across).height * plate_aspect);
        };
        for (int across = 2; across <= units; ++across) {
            units_across = span(across) < span(units_across) ? across : units_across;
        }
    }

    Millimetres size(int across) const {
        const auto length = [](int blocks, int cells, float cell_length) {
            return static_cast<float>(blocks * cells) * cell_length +
                   static_cast<float>(blocks - 1) * unit_gap + 2 * panel_margin;
        };
        return {length(across, columns, cell.width),
                length(divide_up(units, across), rows, cell.height)};
    }

    Tile tile(float scale) const {
        const int width = std::max(1, whole_pixels(cell.width, scale));
        const int height = std::max(1, whole_pixels(cell.height, scale));
        return {width, height, above * scale, scale};
    }

    Rect unit_rect(int unit, float scale) const {
        const int margin = whole_pixels(panel_margin, scale);
        const int gap = whole_pixels(unit_gap, scale);
        const int width = columns * tile(scale).width;
        const int height = rows * tile(scale).height;
        return {margin + unit % units_across * (width + gap),
                margin + unit / units_across * (height + gap), width, height};
    }

    Rect tile_rect(int key, float scale) const {
        const Rect unit = unit_rect(key / keys_in_unit, scale);
        const int position = key % keys_in_unit;
        const Tile one = tile(scale);
        return {unit.x + position % columns * one.width, unit.y + position / columns * one.height,
                one.width, one.height};
    }

    int units;
    int keys_in_unit;
    int columns;
    int rows;
    int units_across = 1;
    Millimetres cell;
    /// From a key's centre to the top of its cell, and to the foot of the longest key.
    float above = 0;
    float below = 0;
};

Picture blank_plate(const PanelGrid& grid, float scale, Rgba colour) {
    const Millimetres size = grid.size(grid.units_across);
    const bool fits = scale > 0 && std::max(size.width, size.height) * scale <= Panel::max_side;
    if (!fits) {
        throw InputError("the scale must be above 0, and give a picture of at most " +
                         std::to_string(Panel::max_side) + " pixels a side");
    }
    const int margin = whole_pixels(panel_margin, scale);
    const Rect rightmost = grid.unit_rect(grid.units_across - 1, scale);
    const Rect lowest = grid.unit_rect(grid.units - 1, scale);
    return {rightmost.x + rightmost.width + margin, lowest.y + lowest.height + margin, colour};
}

/// A thin line in the margin around a unit's keys.
void frame_unit(Picture& picture, Rect unit, int margin, Background background) {
    const Rgba line =
        background.colour == Background::dark
            ? Rgba{52, 56, 64}
            : Wash::of({128, 132, 140}, background.cut_out ? 1 : 0.5F).on(background.colour);
    const int left = unit.x - margin;
    const int top = unit.y - margin;
    const int right = unit.x + unit.width + margin - 1;
    const int bottom = unit.y + unit.height + margin - 1;
    for (int x = left; x <= right; ++x) {
        picture.at(x, top) = picture.at(x, bottom) = line;
    }
    for (int y = top; y <= bottom; ++y) {
        picture.at(left, y) = picture.at(right, y) = line;
    }
}

Rect placed(Rect area, Rect tile) {
    return {tile.x + area.x, tile.y + area.y, area.width, area.height};
}

bool same_outside_glass(const Screen& a, const Screen& b) {
    return a.pressed == b.pressed && a.backlight == b.backlight && a.luminance == b.luminance;
}

bool same_dots(const Screen& a, const Screen& b) {
    return a.pixels == b.pixels && a.contrast == b.contrast && a.row_excess == b.row_excess;
}

}  // namespace

PanelLayout PanelLayout::of(const Board& board) {
    PanelLayout layout{.columns = board.columns(), .units = board.unit_count()};
    for (int i = 0; i < board.switch_count(); ++i) {
        layout.parts.push_back(&board.part(i));
    }
    return layout;
}

PanelLayout PanelLayout::square_of(const Board& board) {
    return {.parts = of(board).parts,
            .columns = static_cast<int>(std::ceil(std::sqrt(board.switch_count())))};
}

Millimetres PanelLayout::size() const {
    const PanelGrid grid(*this);
    return grid.size(grid.units_across);
}

Millimetres PanelLayout::tile_size() const {
    return PanelGrid(*this).cell;
}

float PanelLayout::scale_to_fit(int width, int height) const {
    const Millimetres whole = size();
    return std::min(static_cast<float>(std::clamp(width, 1, Panel::max_side - 1)) / whole.width,
                    static_cast<float>(std::clamp(height, 1, Panel::max_side - 1)) / whole.height);
}

float PanelLayout::default_scale() const {
    return std::clamp(std::floor(scale_to_fit(1280, 1280)), 6.0F, 20.0F);
}

std::vector<Screen> screens_of(const Board& board) {
    std::vector<Screen> screens;
    screens.reserve(board.switch_count());
    for (int i = 0; i < board.switch_count(); ++i) {
        screens.push_back(board.screen(i));
    }
    return screens;
}

Panel::Panel(PanelLayout layout, float scale, Background background)
    : layout_(std::move(layout)), scale_(scale), background_(background) {
    const PanelGrid grid(layout_);
    picture_ = blank_plate(grid, scale, background.colour);
    for (int unit = 0; grid.units > 1 && unit < grid.units; ++unit) {
        frame_unit(picture_, grid.unit_rect(unit, scale), whole_pixels(panel_margin / 2, scale),
                   background);
    }
    tile_ = grid.tile(scale);
    for (int key = 0; key < static_cast<int>(layout_.parts.size()); ++key) {
        keys_.push_back({grid.tile_rect(key, scale)});
    }
}

std::vector<Rect> Panel::draw(std::span<const Screen> screens) {
    std::vector<Rect> touched;
    for (std::size_t i = 0; i < std::min(screens.size(), keys_.size()); ++i) {
        Key& key = keys_[i];
        const Screen& screen = screens[i];
        const bool glass_only = key.shown && same_outside_glass(*key.shown, screen);
        if (glass_only && same_dots(*key.shown, screen)) {
            continue;
        }
        const SwitchType* part = layout_.parts[i];
        KeyPainter& painter =
            painters_.try_emplace({part, screen.pressed}, KeyShape(*part, screen.pressed), tile_)
                .first->second;
        const Rect area = glass_only ? painter.glass() : Rect{0, 0, tile_.width, tile_.height};
        painter.paint(screen, area, picture_, key.place, background_);
        key.shown = screen;
        touched.push_back(placed(area, key.place));
    }
    return touched;
}

Rect Panel::key_rect(int index) const {
    return placed(tile_.cover(KeyShape(*layout_.parts.at(index), false).extent), tile_rect(index));
}

Picture photograph(const Board& board, std::optional<int> index, float zoom) {
    const std::vector<Screen> screens =
        index ? std::vector{board.screen(*index)} : screens_of(board);
    const PanelLayout layout = index ? PanelLayout::of(board).only(*index) : PanelLayout::of(board);
    Panel panel(layout, layout.default_scale() * zoom);
    panel.draw(screens);
    return panel.picture();
}

}  // namespace vkit
