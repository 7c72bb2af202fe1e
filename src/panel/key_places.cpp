#include "panel/key_places.hpp"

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

KeyPlaces::KeyPlaces(const Needs& needs) : needs_(needs), plan_(best_plan(1)) {
    constexpr int shortest_strip = 4;
    const int length = std::max(needs.columns, rows());
    for (int strips = 2; strips * shortest_strip <= length; strips *= 2) {
        const Plan plan = best_plan(strips);
        if (plan_.tile_width < needs.legible && plan.tile_width > plan_.tile_width * worthwhile) {
            plan_ = plan;
        }
    }
}

float KeyPlaces::cell_room_across(const Plan& plan) const {
    const int gaps = plan.units_across * (wide() ? 1 : plan.strips) - 1;
    return (needs_.width - spanned(gaps, needs_.gap)) /
           spanned(plan.units_across * plan.columns, 1);
}

KeyPlaces::Plan KeyPlaces::plan_for(int strips, int units_across, bool beside) const {
    const auto cut = [&](int length) { return (length - 1) / strips + 1; };
    Plan plan{strips, units_across, beside, wide() ? cut(needs_.columns) : needs_.columns * strips,
              wide() ? rows() * strips : cut(rows())};
    const int down = units_down(plan);
    const float room_down = (needs_.height - spanned(down * (wide() ? strips : 1) - 1, needs_.gap) -
                             spanned(down, needs_.heading)) /
                            spanned(down * plan.rows, 1);
    const float width = cell_room_across(plan) - (beside ? needs_.least_caption_width : 0);
    const float height = room_down - (beside ? 0 : needs_.caption_height);
    plan.tile_width =
        std::max(std::floor(std::min({width, height * needs_.tile_shape, needs_.largest})), 1.0F);
    return plan;
}

KeyPlaces::Plan KeyPlaces::best_plan(int strips) const {
    const auto best = [&](bool beside) {
        Plan found = plan_for(strips, 1, beside);
        for (int across = 2; across <= needs_.units; ++across) {
            const Plan plan = plan_for(strips, across, beside);
            found = plan.tile_width > found.tile_width ? plan : found;
        }
        return found;
    };
    const Plan under = best(false);
    const Plan beside = best(true);
    const bool cramped = under.tile_width < needs_.legible;
    return cramped && beside.tile_width > under.tile_width * worthwhile ? beside : under;
}

KeyPlaces::Place KeyPlaces::cell() const {
    const float height = std::floor(plan_.tile_width / needs_.tile_shape);
    if (!plan_.beside) {
        return {0, 0, plan_.tile_width, height + needs_.caption_height};
    }
    return {
        0, 0,
        std::min(std::floor(cell_room_across(plan_)), plan_.tile_width + needs_.most_caption_width),
        height};
}

KeyPlaces::Place KeyPlaces::unit(int index) const {
    const float folds = spanned(plan_.strips - 1, needs_.gap);
    const float width = spanned(plan_.columns, cell().width) + (wide() ? 0 : folds);
    const float height = needs_.heading + spanned(plan_.rows, cell().height) + (wide() ? folds : 0);
    const auto start = [&](float room, float length, int count, int position) {
        const float pitch = length + needs_.gap;
        return std::floor((room - spanned(count, pitch) + needs_.gap) / 2) +
               spanned(position, pitch);
    };
    return {start(needs_.width, width, plan_.units_across, index % plan_.units_across),
            start(needs_.height, height, units_down(plan_), index / plan_.units_across), width,
            height};
}

KeyPlaces::Place KeyPlaces::tile(int key) const {
    const Place block = unit(key / needs_.keys);
    int column = key % needs_.keys % needs_.columns;
    int row = key % needs_.keys / needs_.columns;
    const int strip = wide() ? column / plan_.columns : row / plan_.rows;
    if (wide()) {
        column %= plan_.columns;
        row += strip * rows();
    } else {
        row %= plan_.rows;
        column += strip * needs_.columns;
    }
    const float fold = spanned(strip, needs_.gap);
    return {block.x + spanned(column, cell().width) + (wide() ? 0 : fold),
            block.y + needs_.heading + spanned(row, cell().height) + (wide() ? fold : 0),
            plan_.tile_width, std::floor(plan_.tile_width / needs_.tile_shape)};
}

KeyPlaces::Place KeyPlaces::caption(int key) const {
    const Place at = tile(key);
    return plan_.beside ? Place{at.x + at.width, at.y, cell().width - at.width, at.height}
                        : Place{at.x, at.y + at.height, at.width, needs_.caption_height};
}

}  // namespace vkit
