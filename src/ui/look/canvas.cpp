#include "ui/look/canvas.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "ui/look/inventory.hpp"

namespace vkit::ui {
namespace {

/// Honours ImGui::BeginDisabled().
ImU32 styled(ImU32 colour) {
    return ImGui::GetColorU32(colour);
}

std::string shortened(const std::string& text, Face face, float width) {
    const FaceScope scope(face);
    const char* end = text.c_str();
    const float room = width - ImGui::CalcTextSize("...").x;
    ImGui::GetFont()->CalcTextSizeA(ImGui::GetFontSize(), room, 0, text.c_str(), nullptr, &end);
    return room < 0 ? "" : std::string(text.c_str(), end) + "...";
}

void paint_text(const Box& box, std::string_view text, const Pen& pen) {
    const FaceScope scope(pen.face);
    want_glyphs(text);
    ImGui::GetWindowDrawList()->AddText(ImGui::GetFont(), ImGui::GetFontSize(), box.min(),
                                        styled(pen.colour), text.data(), text.data() + text.size(),
                                        box.width);
}

}  // namespace

Box Box::inset(float across, float down) const {
    return {x + across, y + down, width - 2 * across, height - 2 * down};
}

Box Box::centred(float new_width, float new_height) const {
    return {std::floor(x + (width - new_width) / 2), std::floor(y + (height - new_height) / 2),
            new_width, new_height};
}

Box Box::take_left(float length) {
    const Box strip{x, y, length, height};
    x += length;
    width -= length;
    return strip;
}

Box Box::take_right(float length) {
    width -= length;
    return {right(), y, length, height};
}

Box Box::take_top(float length) {
    const Box strip{x, y, width, length};
    y += length;
    height -= length;
    return strip;
}

Box Box::take_bottom(float length) {
    height -= length;
    return {x, bottom(), width, length};
}

Box remaining_box() {
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const ImVec2 size = ImGui::GetContentRegionAvail();
    return {corner.x, corner.y, size.x, size.y};
}

Box last_item_box() {
    const ImVec2 corner = ImGui::GetItemRectMin();
    const ImVec2 size = ImGui::GetItemRectSize();
    return {corner.x, corner.y, size.x, size.y};
}

void place_in(const Box& box) {
    ImGui::SetCursorScreenPos(box.min());
}

void fill(const Box& box, ImU32 colour, float rounding) {
    ImGui::GetWindowDrawList()->AddRectFilled(box.min(), box.max(), styled(colour), rounding);
}

void outline(const Box& box, ImU32 colour, float rounding, float thickness) {
    ImGui::GetWindowDrawList()->AddRect(box.min(), box.max(), styled(colour), rounding, 0,
                                        thickness);
}

void dot(ImVec2 centre, float radius, ImU32 colour) {
    ImGui::GetWindowDrawList()->AddCircleFilled(centre, radius, styled(colour));
}

void rule_across(float x, float y, float width, ImU32 colour) {
    fill({x, std::floor(y), width, 1}, colour);
}

void rule_down(float x, float y, float height, ImU32 colour) {
    fill({std::floor(x), y, 1, height}, colour);
}

void rule_off(const Box& box, bool beside, ImU32 colour) {
    fill({box.x, box.y, beside ? 1 : box.width, beside ? box.height : 1}, colour);
}

ImVec2 measure(std::string_view text, Face face, float wrap) {
    const FaceScope scope(face);
    if (text.empty()) {
        return {0, ImGui::GetFontSize()};
    }
    return ImGui::CalcTextSize(text.data(), text.data() + text.size(), false, wrap);
}

void write(const Box& box, std::string_view text, const Pen& pen) {
    std::string line(text);
    std::ranges::replace(line, '\n', ' ');
    if (measure(line, pen.face).x > box.width + 1) {
        line = shortened(line, pen.face, box.width);
    }
    const ImVec2 size = measure(line, pen.face);
    const float spare = box.width - size.x;
    const float indent = pen.align == Align::left     ? 0
                         : pen.align == Align::centre ? spare / 2
                                                      : spare;
    const ImVec2 corner{box.x + indent, box.y + (box.height - size.y) / 2};
    inventory::add(inventory::Kind::text, text, {corner.x, corner.y, size.x, size.y});
    paint_text({corner.x, corner.y}, line, pen);
}

void write_next(Box& line, std::string_view text, float gap, const Pen& pen) {
    const float width = measure(text, pen.face).x + gap;
    write(pen.align == Align::right ? line.take_right(width) : line.take_left(width), text, pen);
}

void write_wrapped(const Box& box, std::string_view text, const Pen& pen) {
    if (!text.empty()) {
        inventory::add(inventory::Kind::text, text, {box.x, box.y, box.width, px(14)});
        paint_text(box, text, pen);
    }
}

}  // namespace vkit::ui
