#include "ui/look/widgets.hpp"

#include <algorithm>

#include "ui/look/inventory.hpp"

namespace vkit::ui {
namespace {

struct FieldState {
    std::string& text;
    const FieldOptions& options;
};

int on_field_event(ImGuiInputTextCallbackData* data) {
    const FieldState& field = *static_cast<FieldState*>(data->UserData);
    if (data->EventFlag == ImGuiInputTextFlags_CallbackResize) {
        field.text.resize(data->BufTextLen);
        data->Buf = field.text.data();
    } else {
        const std::string recalled =
            field.options.recall(data->Buf, data->EventKey == ImGuiKey_UpArrow);
        data->DeleteChars(0, data->BufTextLen);
        data->InsertChars(0, recalled.c_str());
    }
    return 0;
}

}  // namespace

float control_height() {
    return px(30);
}

Box take_toolbar(Box& area, float margin) {
    return area.take_top(control_height() + px(2 * margin)).inset(px(14), px(margin));
}

bool hot_spot(const char* id, const Box& box) {
    place_in(box);
    return hot_spot(id, box.width, box.height);
}

bool hot_spot(const char* id, float width, float height, std::string_view name) {
    const bool clicked =
        ImGui::InvisibleButton(id, {std::max(width, 1.0F), std::max(height, 1.0F)});
    inventory::add(inventory::Kind::control, name.empty() ? id : name, last_item_box());
    return clicked;
}

Box reserve(float width, float height) {
    ImGui::Dummy({width > 0 ? width : remaining_box().width, height});
    return last_item_box();
}

float button_width(std::string_view caption) {
    return measure(caption).x + px(26);
}

bool button(const char* caption, Emphasis emphasis) {
    const bool clicked = hot_spot(caption, button_width(caption), control_height());
    const bool primary = emphasis == Emphasis::primary;
    const ImU32 at_rest = primary ? ink::rgb(0x2F6FC4) : ink::rgb(0x30353F);
    const ImU32 hovered = primary ? ink::rgb(0x3D80D9) : ink::rgb(0x3C424E);
    fill(last_item_box(), ImGui::IsItemHovered() ? hovered : at_rest, px(6));
    write(last_item_box(), caption, {.align = Align::centre});
    return clicked;
}

bool icon_button(Icon icon, std::string_view tip, ImU32 colour) {
    ImGui::PushID(static_cast<int>(icon));
    const bool clicked =
        hot_spot("icon", control_height(), control_height(), tip.substr(0, tip.find("  (")));
    ImGui::PopID();
    if (ImGui::IsItemHovered()) {
        fill(last_item_box(), ink::hovered, px(6));
        colour = colour == ink::muted ? ink::text : colour;
    }
    draw_icon(icon, last_item_box().centre(), colour);
    tooltip(tip);
    return clicked;
}

bool drop_button(const char* id, std::string_view caption, float width, Face face) {
    const bool clicked = hot_spot(id, width, control_height());
    Box box = last_item_box();
    fill(box, ImGui::IsItemHovered() ? ink::hovered : ink::raised, px(6));
    draw_icon(Icon::chevron, box.take_right(px(26)).centre(), ink::muted, 14);
    box.take_left(px(10));
    write(box, caption, {face});
    if (clicked) {
        ImGui::OpenPopup(id);
    }
    return clicked;
}

float chip_width(std::string_view caption) {
    return measure(caption, Face::small).x + px(20);
}

bool chip(const char* id, std::string_view caption, bool on, ImU32 colour) {
    const bool clicked = hot_spot(id, chip_width(caption), control_height());
    const Box box = last_item_box().inset(0, px(3));
    const bool hovered = ImGui::IsItemHovered();
    if (on) {
        fill(box, ink::faded(colour, hovered ? 0.24F : 0.14F), box.height / 2);
    } else {
        outline(box, hovered ? ink::faint : ink::hovered, box.height / 2);
    }
    write(box, caption, {Face::small, on ? colour : ink::muted, Align::centre});
    return clicked;
}

bool toggle(const char* id, bool on) {
    const bool clicked = hot_spot(id, px(34), control_height());
    const Box track = last_item_box().centred(px(34), px(20));
    const float radius = track.height / 2;
    fill(track, on ? ink::rgb(0x3D80D9) : ink::hovered, radius);
    dot({on ? track.right() - radius : track.x + radius, track.centre().y}, radius - px(3),
        on || ImGui::IsItemHovered() ? ink::text : ink::muted);
    return clicked;
}

bool list_row(int id, float height, bool selected) {
    ImGui::PushID(id);
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, px(1)});
    const bool clicked = hot_spot("row", remaining_box().width, height);
    ImGui::PopStyleVar();
    ImGui::PopID();
    if (selected || ImGui::IsItemHovered()) {
        fill(last_item_box(),
             ink::faded(selected ? ink::accent : ink::text, selected ? 0.16F : 0.06F), px(6));
    }
    return clicked;
}

bool menu_item(const char* caption, std::string_view shortcut, bool ticked) {
    ImGui::PushID(caption);
    const bool clicked = list_row(0, control_height());
    ImGui::PopID();
    Box box = last_item_box().inset(px(8), 0);
    if (ticked) {
        draw_icon(Icon::tick, box.take_right(px(16)).centre(), ink::accent);
    }
    write(box, caption);
    write(box, shortcut, {Face::small, ink::faint, Align::right});
    if (clicked) {
        ImGui::CloseCurrentPopup();
    }
    return clicked;
}

bool text_field(const char* id, const std::string& hint, std::string& text,
                const FieldOptions& options) {
    const FaceScope scope(options.face);
    want_glyphs(text);
    want_glyphs(hint);
    FieldState state{text, options};
    ImGui::PushID(id);
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding,
                        {px(10), (control_height() - ImGui::GetFontSize()) / 2});
    ImGui::SetNextItemWidth(options.width > 0 ? options.width : remaining_box().width);
    const bool entered = ImGui::InputTextWithHint(
        "##field", hint.c_str(), text.data(), text.capacity() + 1,
        ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_CallbackResize |
            (options.recall ? ImGuiInputTextFlags_CallbackHistory : 0),
        on_field_event, &state);
    ImGui::PopStyleVar();
    ImGui::PopID();
    inventory::add(inventory::Kind::control, id, last_item_box());
    inventory::add(inventory::Kind::text, text, last_item_box());
    outline(last_item_box(), ImGui::IsItemActive() ? ink::accent : ink::line, px(6));
    return entered;
}

void paragraph(std::string_view text, const Pen& pen) {
    const float width = remaining_box().width;
    write_wrapped(reserve(width, measure(text, pen.face, width).y), text, pen);
}

void label(std::string_view text, const Pen& pen) {
    const float width = std::clamp(remaining_box().width, 1.0F, measure(text, pen.face).x + 1);
    write(reserve(width, control_height()), text, pen);
}

void heading(std::string_view text) {
    write(reserve(0, px(22)), text, {Face::strong});
}

void tooltip(std::string_view text) {
    if (text.empty() || !item_hovered_a_while()) {
        return;
    }
    const ImVec2 size = measure(text, Face::small, px(380));
    ImGui::PushStyleVar(ImGuiStyleVar_Alpha, 1);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(10), px(7)});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, px(6));
    ImGui::BeginTooltip();
    const Box box = reserve(size.x, size.y);
    write_wrapped({box.x, box.y, px(380)}, text, {Face::small});
    ImGui::EndTooltip();
    ImGui::PopStyleVar(3);
}

void empty_state(std::string_view title, std::string_view advice) {
    Box box = remaining_box().inset(px(16), 0).centred(remaining_box().width - px(32), px(52));
    write(box.take_top(px(26)), title, {Face::strong, ink::muted, Align::centre});
    write(box, advice, {Face::small, ink::faint, Align::centre});
}

bool begin_drop_down(const char* id, float width, Align align) {
    if (!ImGui::IsPopupOpen(id)) {
        return false;
    }
    const Box anchor = last_item_box();
    const ImVec2 window = ImGui::GetIO().DisplaySize;
    width = std::min(width, window.x - px(16));
    const float x = align == Align::right ? anchor.right() - width : anchor.x;
    const float room_below = window.y - anchor.bottom() - px(14);
    const float room_above = anchor.y - px(14);
    const bool upwards = room_below < std::min(room_above, px(340));
    ImGui::SetNextWindowPos({std::max(std::min(x, window.x - width - px(8)), 0.0F),
                             upwards ? anchor.y - px(6) : anchor.bottom() + px(6)},
                            ImGuiCond_Always, {0, upwards ? 1.0F : 0.0F});
    ImGui::SetNextWindowSizeConstraints(
        {width, 0}, {width, std::max(upwards ? room_above : room_below, px(80))});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(8), px(8)});
    const bool open = ImGui::BeginPopup(id, ImGuiWindowFlags_NoMove);
    ImGui::PopStyleVar();
    return open;
}

bool begin_dialog(const char* id, std::string_view title, float width) {
    if (!ImGui::IsPopupOpen(id)) {
        return false;
    }
    const ImVec2 window = ImGui::GetIO().DisplaySize;
    width = std::min(width, window.x - px(16));
    ImGui::SetNextWindowPos({window.x / 2, window.y / 2}, ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSizeConstraints({width, 0}, {width, window.y - px(16)});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(20), px(16)});
    const bool open =
        ImGui::BeginPopup(id, ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoBackground);
    ImGui::PopStyleVar();
    if (open) {
        // ImGui's own backdrop would fade in over many frames.
        const Box card{ImGui::GetWindowPos().x, ImGui::GetWindowPos().y, ImGui::GetWindowWidth(),
                       ImGui::GetWindowHeight()};
        ImGui::PushClipRect({0, 0}, window, false);
        fill({0, 0, window.x, window.y}, IM_COL32(0, 0, 0, 130));
        fill(card, ImGui::GetColorU32(ImGuiCol_PopupBg), px(10));
        outline(card, ink::hovered, px(10));
        ImGui::PopClipRect();
        write(reserve(0, px(28)), title, {Face::title});
    }
    return open;
}

Region::Region(const char* id, const Box& box, bool padded, ImGuiWindowFlags flags) {
    place_in(box);
    begin_child(id, {std::max(box.width, 1.0F), std::max(box.height, 1.0F)}, padded, flags);
}

}  // namespace vkit::ui
