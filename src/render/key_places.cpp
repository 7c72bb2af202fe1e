#include "render/key_places.hpp"

#include <algorithm>
#include <cmath>

namespace vkit {
namespace {

/// A less usual arrangement must make the keys this much larger.
constexpr float worthwhile = 1.05F;

float spanned(int count, float length) {
    return static_cast<float>(count) * length;
}

}  // namespace

KeyPlaces::KeyPlaces(const Needs& needs) : needs_(needs), grid_(best_grid(1)) {
    constexpr int shortest_strip = 4;
    const int length = std::max(needs.columns, rows());
    for (int strips = 2; strips * shortest_strip <= length; strips *= 2) {
        const Grid grid = best_grid(strips);
        if (grid_.tile_width < needs.legible && grid.tile_width > grid_.tile_width * worthwhile) {
            grid_ = grid;
        }
    }
}

float KeyPlaces::cell_room_across(const Grid& grid) const {
    const int gaps = grid.units_across * (wide() ? 1 : grid.strips) - 1;
    return (needs_.width - spanned(gaps, needs_.gap)) /
           spanned(grid.units_across * grid.columns, 1);
}

KeyPlaces::Grid KeyPlaces::grid_for(int strips, int units_across, bool beside) const {
    const auto cut = [&](int length) { return (length - 1) / strips + 1; };
    Grid grid{strips, units_across, beside, wide() ? cut(needs_.columns) : needs_.columns * strips,
              wide() ? rows() * strips : cut(rows())};
    const int down = units_down(grid);
    const float room_down = (needs_.height - spanned(down * (wide() ? strips : 1) - 1, needs_.gap) -
                             spanned(down, needs_.heading)) /
                            spanned(down * grid.rows, 1);
    const float width = cell_room_across(grid) - (beside ? needs_.least_caption_width : 0);
    const float height = room_down - (beside ? 0 : needs_.caption_height);
    grid.tile_width =
        std::max(std::floor(std::min({width, height * needs_.tile_shape, needs_.largest})), 1.0F);
    return grid;
}

KeyPlaces::Grid KeyPlaces::best_grid(int strips) const {
    const auto best = [&](bool beside) {
        Grid found = grid_for(strips, 1, beside);
        for (int across = 2; across <= needs_.units; ++across) {
            const Grid grid = grid_for(strips, across, beside);
            found = grid.tile_width > found.tile_width ? grid : found;
        }
        return found;
    };
    const Grid under = best(false);
    const Grid beside = best(true);
    const bool cramped = under.tile_width < needs_.legible;
    return cramped && beside.tile_width > under.tile_width * worthwhile ? beside : under;
}

KeyPlaces::Place KeyPlaces::cell() const {
    const float height = std::floor(grid_.tile_width / needs_.tile_shape);
    if (!grid_.beside) {
        return {0, 0, grid_.tile_width, height + needs_.caption_height};
    }
    return {
        0, 0,
        std::min(std::floor(cell_room_across(grid_)), grid_.tile_width + needs_.most_caption_width),
        height};
}

KeyPlaces::Place KeyPlaces::unit(int index) const {
    const float folds = spanned(grid_.strips - 1, needs_.gap);
    const float width = spanned(grid_.columns, cell().width) + (wide() ? 0 : folds);
    const float height = needs_.heading + spanned(grid_.rows, cell().height) + (wide() ? folds : 0);
    const auto start = [&](float room, float length, int count, int position) {
        const float pitch = length + needs_.gap;
        return std::floor((room - spanned(count, pitch) + needs_.gap) / 2) +
               spanned(position, pitch);
    };
    return {start(needs_.width, width, grid_.units_across, index % grid_.units_across),
            start(needs_.height, height, units_down(grid_), index / grid_.units_across), width,
            height};
}

KeyPlaces::Place KeyPlaces::tile(int key) const {
    const Place block = unit(key / needs_.keys);
    int column = key % needs_.keys % needs_.columns;
    int row = key % needs_.keys / needs_.columns;
    const int strip = wide() ? column / grid_.columns : row / grid_.rows;
    if (wide()) {
        column %= grid_.columns;
        row += strip * rows();
    } else {
        row %= grid_.rows;
        column += strip * needs_.columns;
    }
    const float fold = spanned(strip, needs_.gap);
    return {block.x + spanned(column, cell().width) + (wide() ? 0 : fold),
            block.y + needs_.heading + spanned(row, cell().height) + (wide() ? fold : 0),
            grid_.tile_width, std::floor(grid_.tile_width / needs_.tile_shape)};
}

KeyPlaces::Place KeyPlaces::caption(int key) const {
    const Place at = tile(key);
    return grid_.beside ? Place{at.x + at.width, at.y, cell().width - at.width, at.height}
                        : Place{at.x, at.y + at.height, at.width, needs_.caption_height};
}

}  // namespace vkit
