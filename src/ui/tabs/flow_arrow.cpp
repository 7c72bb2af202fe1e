#include "ui/tabs/flow_arrow.hpp"

#include <cmath>

namespace vkit::ui {

Curve route(const Box& from, const Box& to, bool is_press, float reach) {
    const float lane = from.height * (is_press ? 0.1F : 0.22F);
    const float from_y = from.centre().y;
    const float to_y = to.centre().y;
    if (from.x == to.x && from.y == to.y) {
        const float x = from.x + from.width * (is_press ? 0.2F : 0.6F);
        const float width = from.width * 0.2F;
        return {{{x, from.y},
                 {x, from.y - reach * 0.7F},
                 {x + width, from.y - reach * 0.7F},
                 {x + width, from.y}}};
    }
    if (from.x == to.x) {
        const float x = from.y < to.y ? from.right() : from.x;
        const float out = from.y < to.y ? x + reach : x - reach;
        return {{{x, from_y}, {out, from_y}, {out, to_y}, {x, to_y}}};
    }
    const bool forward = from.x < to.x;
    const ImVec2 start =
        forward ? ImVec2(from.right(), from_y - lane) : ImVec2(from.x, from_y + lane);
    const ImVec2 end = forward ? ImVec2(to.x, to_y - lane) : ImVec2(to.right(), to_y + lane);
    const float pull = forward ? reach : -reach;
    // An arrow that skips a column bows, to pass between the rows.
    const float bow = std::abs(end.x - start.x) > from.width ? -pull * 1.7F : 0;
    return {{start, {start.x + pull, start.y + bow}, {end.x - pull, end.y + bow}, end}};
}

void draw_arrow(const Curve& curve, ImU32 colour, float thickness) {
    const ImVec2 tip = curve[3];
    const float angle = std::atan2(tip.y - curve[2].y, tip.x - curve[2].x);
    const auto behind = [&](float turn, float length) {
        return ImVec2(tip.x - length * std::cos(angle + turn),
                      tip.y - length * std::sin(angle + turn));
    };
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.AddBezierCubic(curve[0], curve[1], curve[2], behind(0, px(7)), colour, thickness);
    canvas.AddTriangleFilled(tip, behind(-0.45F, px(9)), behind(0.45F, px(9)), colour);
}

}  // namespace vkit::ui
