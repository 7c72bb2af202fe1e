#include "ui/editor/form_widgets.hpp"

#include <algorithm>
#include <cmath>

#include "ui/look/inventory.hpp"

namespace vkit::ui {
namespace {

int grow_text(ImGuiInputTextCallbackData* data) {
    std::string& text = *static_cast<std::string*>(data->UserData);
    text.resize(data->BufTextLen);
    data->Buf = text.data();
    return 0;
}

}  // namespace

void form_row(std::string_view caption) {
    constexpr float caption_width = 76;
    write(reserve(px(caption_width), control_height()), caption, {Face::small, ink::muted});
    ImGui::SameLine(0, 0);
}

void form_next(float width) {
    ImGui::SameLine(0, px(6));
    if (remaining_box().width < width) {
        ImGui::NewLine();
        form_row("");
    }
}

bool switch_chip(int position, bool on, ImU32 colour) {
    const std::string number = std::to_string(position + 1);
    const bool clicked = hot_spot(("switch " + number).c_str(), px(30), control_height());
    const Box box = last_item_box().inset(0, px(2));
    if (on) {
        fill(box, ink::faded(colour, ImGui::IsItemHovered() ? 0.3F : 0.18F), px(6));
    } else {
        outline(box, ImGui::IsItemHovered() ? ink::faint : ink::hovered, px(6));
    }
    write(box, number, {Face::small, on ? colour : ink::muted, Align::centre});
    return clicked;
}

std::optional<int> pick_switch(int count, int lit, ImU32 colour) {
    std::optional<int> picked;
    for (int position = 0; position < count; ++position) {
        if (position % 8 != 0) {
            ImGui::SameLine(0, px(6));
        }
        if (switch_chip(position, position == lit, colour)) {
            picked = position;
        }
    }
    return picked;
}

bool slider(const char* id, int& value, int min, int max, float width) {
    hot_spot(id, width, control_height());
    const Box track = last_item_box().centred(width - px(16), px(4));
    const auto range = static_cast<float>(max - min);
    const int old = value;
    if (ImGui::IsItemActive()) {
        const float share =
            std::clamp((ImGui::GetMousePos().x - track.x) / track.width, 0.0F, 1.0F);
        value = min + static_cast<int>(std::lround(share * range));
    }
    const float reach = track.width * static_cast<float>(value - min) / range;
    fill(track, ink::hovered, px(2));
    fill({track.x, track.y, reach, track.height}, ink::accent, px(2));
    dot({track.x + reach, track.centre().y}, px(ImGui::IsItemHovered() ? 8 : 7), ink::text);
    return value != old;
}

void LiveField::follow(const std::string& owner, const std::string& value, bool busy) {
    const bool news = owner != owner_ || (value != value_ && !sent_.contains(value));
    owner_ = owner;
    value_ = value;
    if (news || (!active_ && !busy && text_ != value_)) {
        text_ = value_;
        active_ = false;
        ++edition_;
    }
    if (!busy) {
        sent_.clear();
    }
}

std::optional<std::string> LiveField::draw_line(const char* id, const std::string& hint,
                                                float width) {
    ImGui::PushID(edition_);
    text_field(id, hint, text_, {.width = width});
    ImGui::PopID();
    const bool left = active_ && !ImGui::IsItemActive();
    active_ = ImGui::IsItemActive();
    if (!left || text_ == value_) {
        return std::nullopt;
    }
    return *sent_.insert(text_).first;
}

std::optional<std::string> LiveField::draw_lines(const char* id, const char* hint, float width,
                                                 int lines) {
    want_glyphs(text_);
    const ImVec2 padding{px(10), (control_height() - ImGui::GetFontSize()) / 2};
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const Box box{corner.x, corner.y, width,
                  2 * padding.y + static_cast<float>(lines) * ImGui::GetFontSize() + 1};
    ImGui::PushID(edition_);
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, padding);
    ImGui::PushStyleColor(ImGuiCol_FrameBg, 0);
    fill(box, ink::well, px(6));
    const bool changed =
        ImGui::InputTextMultiline("##lines", text_.data(), text_.capacity() + 1, box.size(),
                                  ImGuiInputTextFlags_CallbackResize, grow_text, &text_);
    ImGui::PopStyleColor();
    ImGui::PopStyleVar();
    ImGui::PopID();
    active_ = ImGui::IsItemActive();
    inventory::add(inventory::Kind::control, id, box);
    inventory::add(inventory::Kind::text, text_, box);
    outline(box, active_ ? ink::accent : ink::line, px(6));
    if (text_.empty()) {
        write(Box(box).take_top(control_height()).inset(padding.x, 0), hint,
              {.colour = ink::faint});
    }
    return changed ? std::optional(*sent_.insert(text_).first) : std::nullopt;
}

}  // namespace vkit::ui
