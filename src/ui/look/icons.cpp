#include "ui/look/icons.hpp"

#include <cmath>
#include <map>
#include <numbers>
#include <vector>

#include "ui/look/theme.hpp"

namespace vkit::ui {
namespace {

/// Points are on a grid of 16 by 16. A filled shape is convex and runs clockwise.
struct Stroke {
    enum class Kind { open, closed, filled };

    Kind kind{};
    std::vector<ImVec2> points;
};

/// Angles are in turns, clockwise from the right.
Stroke arc(ImVec2 centre, float radius, float from, float to) {
    constexpr int segments = 20;
    Stroke stroke;
    for (int index = 0; index <= segments; ++index) {
        const float turns = from + (to - from) * static_cast<float>(index) / segments;
        const float angle = 2 * std::numbers::pi_v<float> * turns;
        stroke.points.emplace_back(centre.x + radius * std::cos(angle),
                                   centre.y + radius * std::sin(angle));
    }
    return stroke;
}

Stroke segment(float x1, float y1, float x2, float y2) {
    return {Stroke::Kind::open, {{x1, y1}, {x2, y2}}};
}

Stroke block(float x1, float y1, float x2, float y2, Stroke::Kind kind = Stroke::Kind::filled) {
    return {kind, {{x1, y1}, {x2, y1}, {x2, y2}, {x1, y2}}};
}

std::map<Icon, std::vector<Stroke>> icon_shapes() {
    using enum Stroke::Kind;
    const Stroke horn{closed, {{1.5, 6}, {4, 6}, {8, 2.5}, {8, 13.5}, {4, 10}, {1.5, 10}}};
    return {
        {Icon::power, {arc({8, 8.5}, 6, -0.14F, 0.64F), segment(8, 1, 8, 8)}},
        {Icon::play, {{filled, {{4, 2}, {14, 8}, {4, 14}}}}},
        {Icon::pause, {block(3, 2, 7, 14), block(9, 2, 13, 14)}},
        {Icon::step, {block(2, 3, 4, 13), {filled, {{6, 3}, {14, 8}, {6, 13}}}}},
        {Icon::next,
         {{filled, {{0, 3}, {7, 8}, {0, 13}}},
          {filled, {{7, 3}, {14, 8}, {7, 13}}},
          block(14, 3, 16, 13)}},
        {Icon::speaker, {horn, arc({8, 8}, 3.5, -0.12F, 0.12F), arc({8, 8}, 7, -0.12F, 0.12F)}},
        {Icon::muted, {horn, segment(11, 5.5, 16, 10.5), segment(16, 5.5, 11, 10.5)}},
        {Icon::folder,
         {{closed, {{1.5, 2.5}, {6, 2.5}, {8, 4.5}, {14.5, 4.5}, {14.5, 13.5}, {1.5, 13.5}}}}},
        {Icon::camera,
         {{closed,
           {{0.5, 4.5},
            {4, 4.5},
            {5.5, 2.5},
            {10.5, 2.5},
            {12, 4.5},
            {15.5, 4.5},
            {15.5, 13.5},
            {0.5, 13.5}}},
          arc({8, 8.5}, 2.5, 0, 1)}},
        {Icon::expand,
         {{open, {{1.5, 6}, {1.5, 2.5}, {5, 2.5}}},
          {open, {{11, 2.5}, {14.5, 2.5}, {14.5, 6}}},
          {open, {{14.5, 10}, {14.5, 13.5}, {11, 13.5}}},
          {open, {{5, 13.5}, {1.5, 13.5}, {1.5, 10}}}}},
        {Icon::menu,
         {segment(2, 3.5, 14, 3.5), segment(2, 8.5, 14, 8.5), segment(2, 13.5, 14, 13.5)}},
        {Icon::copy,
         {block(5.5, 5.5, 13.5, 14.5, closed), {open, {{2.5, 11}, {2.5, 2.5}, {10, 2.5}}}}},
        {Icon::save,
         {segment(8, 1.5, 8, 10),
          {open, {{4.5, 7}, {8, 10.5}, {11.5, 7}}},
          {open, {{2.5, 11}, {2.5, 14.5}, {13.5, 14.5}, {13.5, 11}}}}},
        {Icon::trash,
         {segment(2, 4.5, 14, 4.5),
          segment(6, 1.5, 10, 1.5),
          {open, {{3.5, 4.5}, {4.5, 14.5}, {11.5, 14.5}, {12.5, 4.5}}}}},
        {Icon::chevron, {{open, {{4, 6}, {8, 10}, {12, 6}}}}},
        {Icon::close, {segment(4, 4, 12, 12), segment(12, 4, 4, 12)}},
        {Icon::warning,
         {{closed, {{8, 2}, {15, 14}, {1, 14}}}, segment(8, 6, 8, 10), segment(8, 11, 8, 12.5)}},
        {Icon::left, {segment(3, 8, 14, 8), {open, {{7, 4}, {3, 8}, {7, 12}}}}},
        {Icon::right, {segment(2, 8, 13, 8), {open, {{9, 4}, {13, 8}, {9, 12}}}}},
        {Icon::tick, {{open, {{3, 8.5}, {6.5, 12}, {13, 4.5}}}}},
        {Icon::plus, {segment(3, 8, 13, 8), segment(8, 3, 8, 13)}},
        {Icon::minus, {segment(3, 8, 13, 8)}},
        {Icon::undo,
         {arc({9.5, 9.5}, 4, -0.25F, 0.25F),
          segment(2.5, 5.5, 9.5, 5.5),
          segment(5, 13.5, 9.5, 13.5),
          {open, {{5.5, 2.5}, {2.5, 5.5}, {5.5, 8.5}}}}},
        {Icon::redo,
         {arc({6.5, 9.5}, 4, 0.25F, 0.75F),
          segment(13.5, 5.5, 6.5, 5.5),
          segment(11, 13.5, 6.5, 13.5),
          {open, {{10.5, 2.5}, {13.5, 5.5}, {10.5, 8.5}}}}},
        {Icon::lock, {block(3, 7, 13, 15), arc({8, 6}, 3.2F, 0.42F, 1.08F)}},
    };
}

}  // namespace

void draw_icon(Icon icon, ImVec2 centre, ImU32 colour, float size) {
    static const auto shapes = icon_shapes();
    const float unit = px(size) / 16;
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    for (const Stroke& stroke : shapes.at(icon)) {
        for (const ImVec2& point : stroke.points) {
            canvas.PathLineTo({std::floor(centre.x) + (point.x - 8) * unit,
                               std::floor(centre.y) + (point.y - 8) * unit});
        }
        if (stroke.kind == Stroke::Kind::filled) {
            canvas.PathFillConvex(ImGui::GetColorU32(colour));
        } else {
            canvas.PathStroke(ImGui::GetColorU32(colour),
                              stroke.kind == Stroke::Kind::closed ? ImDrawFlags_Closed : 0,
                              1.4F * unit);
        }
    }
}

}  // namespace vkit::ui
