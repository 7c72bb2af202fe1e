#include "ui/look/theme.hpp"

#include <cmath>
#include <initializer_list>

namespace vkit::ui {
namespace {

float theme_scale = 1;

void set_colours(ImGuiStyle& style) {
    const auto set = [&](ImU32 colour, std::initializer_list<ImGuiCol> roles) {
        for (const ImGuiCol role : roles) {
            style.Colors[role] = ImGui::ColorConvertU32ToFloat4(colour);
        }
    };
    set(0, {ImGuiCol_WindowBg, ImGuiCol_ChildBg, ImGuiCol_ScrollbarBg, ImGuiCol_BorderShadow});
    set(ink::text, {ImGuiCol_Text});
    set(ink::faint,
        {ImGuiCol_TextDisabled, ImGuiCol_ScrollbarGrabActive, ImGuiCol_ScrollbarGrabHovered});
    set(ink::rgb(0x23272E), {ImGuiCol_PopupBg});
    set(ink::well, {ImGuiCol_FrameBg, ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive});
    set(ink::hovered, {ImGuiCol_Border, ImGuiCol_Separator, ImGuiCol_ScrollbarGrab,
                       ImGuiCol_HeaderHovered, ImGuiCol_HeaderActive});
    set(ink::raised, {ImGuiCol_Header});
    set(ink::accent, {ImGuiCol_CheckMark, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive});
    set(ink::faded(ink::accent, 0.35F), {ImGuiCol_TextSelectedBg});
}

}  // namespace

void apply_theme(float scale, float density) {
    theme_scale = scale;
    ImGui::GetIO().FontGlobalScale = 1 / density;
    load_fonts(scale * density);

    ImGuiStyle& style = ImGui::GetStyle();
    style.WindowPadding = {px(14), px(12)};
    style.FramePadding = {px(10), px(6)};
    style.ItemSpacing = {px(8), px(8)};
    style.ItemInnerSpacing = {px(6), px(4)};
    style.ScrollbarSize = px(11);
    style.GrabMinSize = px(24);
    style.WindowBorderSize = 0;
    style.PopupBorderSize = 1;
    style.FrameRounding = style.GrabRounding = style.ScrollbarRounding = px(6);
    style.PopupRounding = px(8);
    style.DisabledAlpha = 0.4F;
    set_colours(style);
}

float px(float length) {
    return std::round(length * theme_scale);
}

}  // namespace vkit::ui
