#include "ui/editor/backlights.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "ui/editor/form_widgets.hpp"

namespace vkit::ui {
namespace {

bool swatch(const KitColour& colour, bool chosen, float width) {
    const bool clicked = hot_spot(colour.name.c_str(), width, control_height());
    tooltip(colour.name);
    const Box box = last_item_box().centred(width, width);
    const auto [red, green, blue] = colour.light.shown;
    if (chosen || ImGui::IsItemHovered()) {
        outline(box, chosen ? ink::text : ink::faint, px(6), px(1.5F));
    }
    fill(box.inset(px(4), px(4)), IM_COL32(red, green, blue, 255), px(3));
    outline(box.inset(px(4), px(4)), ink::faded(ink::text, 0.15F), px(3));
    return clicked;
}

std::optional<Byte> draw_all_colours(std::vector<KitColour> colours, Byte code) {
    // Green and blue make four squares, one for each level of red.
    std::ranges::sort(colours, {}, [](const KitColour& colour) {
        const auto [red, green, blue] = colour.light.shown;
        return std::array{red / 0x80, green, red, blue};
    });
    std::optional<Byte> picked;
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
    for (int index = 0; const KitColour& colour : colours) {
        if (index++ % 8 != 0) {
            ImGui::SameLine();
        }
        if (swatch(colour, colour.light.code == code, control_height())) {
            picked = colour.light.code;
            ImGui::CloseCurrentPopup();
        }
    }
    ImGui::PopStyleVar();
    return picked;
}

}  // namespace

const std::vector<KitColour>& palette_of(const Kit& kit) {
    static std::map<const Kit*, std::vector<KitColour>> palettes;
    std::vector<KitColour>& palette = palettes[&kit];
    if (palette.empty()) {
        palette = colours_of(kit);
    }
    return palette;
}

Colour light_of(const Kit& kit, Byte code) {
    const auto [red, green, blue] = colour_with(palette_of(kit), code).light.shown;
    const auto share = [](int level) { return static_cast<float>(level) / 255; };
    return {share(red), share(green), share(blue)};
}

std::optional<Byte> pick_backlight(const char* id, const Kit& kit, Byte code) {
    constexpr std::size_t most_in_a_row = 12;
    const std::vector<KitColour>& colours = palette_of(kit);
    const auto in_row = std::span(colours).first(std::min(colours.size(), most_in_a_row));
    const float room = remaining_box().width - control_height();
    const float width =
        std::clamp(std::floor(room / static_cast<float>(in_row.size())), px(14), px(26));
    std::optional<Byte> picked;
    ImGui::PushID(id);
    for (const KitColour& colour : in_row) {
        if (&colour != in_row.data()) {
            ImGui::SameLine(0, 0);
        }
        if (swatch(colour, colour.light.code == code, width)) {
            picked = colour.light.code;
        }
    }
    if (colours.size() > in_row.size()) {
        ImGui::SameLine(0, 0);
        const bool among_them = &colour_with(colours, code) >= in_row.data() + in_row.size();
        if (among_them ? swatch(colour_with(colours, code), true, width)
                       : icon_button(Icon::chevron, "All colours")) {
            ImGui::OpenPopup("colours");
        }
        if (begin_drop_down("colours", 8 * control_height() + px(16), Align::right)) {
            picked = draw_all_colours(colours, code);
            ImGui::EndPopup();
        }
    }
    ImGui::PopID();
    return picked;
}

}  // namespace vkit::ui
