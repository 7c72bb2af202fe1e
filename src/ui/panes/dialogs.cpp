#include <algorithm>

#include "ui/context.hpp"
#include "ui/look/widgets.hpp"
#include "ui/panes/panes.hpp"

namespace vkit::ui {
namespace {

/// Returns whether it was clicked away.
bool draw_notice(const Notices::Notice& notice, float width, float most_height) {
    const Notices::Remedy& remedy = notice.remedy;
    const float remedy_width = remedy.apply ? button_width(remedy.caption) + px(12) : 0;
    const float text_width = width - px(76) - remedy_width;
    const float height = measure(notice.text, Face::body, text_width).y + px(22);
    const Box card = reserve(width, std::min(height, most_height));
    const ImU32 colour = notice.is_error ? ink::red : remedy.apply ? ink::accent : ink::green;
    fill(card, notice.is_error ? ink::rgb(0x38242A) : ink::raised, px(8));
    outline(card, ink::faded(colour, 0.45F), px(8));

    Box content = card;
    draw_icon(notice.is_error ? Icon::warning
              : remedy.apply  ? Icon::folder
                              : Icon::tick,
              content.take_left(px(40)).take_top(px(39)).centre(), colour);
    const Box corner = content.take_right(px(36)).take_top(px(39));
    const Box offer = content.take_right(remedy_width);
    {
        // A project can have more errors than there is room for.
        const Region region("text", content.inset(0, px(11)), false);
        paragraph(notice.text);
    }
    place_in(offer.centred(remedy_width - px(12), control_height()));
    const bool applied = remedy.apply && button(remedy.caption, Emphasis::primary);
    if (applied) {
        remedy.apply();
    }
    place_in(corner.centred(control_height(), control_height()));
    const bool dismissed = icon_button(Icon::close, "Dismiss  (Escape)") || applied;
    ImGui::SetCursorScreenPos({card.x, card.bottom() + px(8)});
    return dismissed;
}

}  // namespace

void draw_help(Context& context) {
    if (context.take(Action::help)) {
        ImGui::OpenPopup("help");
    }
    if (!begin_dialog("help", "Keyboard shortcuts", px(700))) {
        return;
    }
    std::vector<std::pair<const char*, const char*>> lines{
        {"Hotkey", "Hold the switch that shows it"},
        {"Shift+hotkey", "Latch a switch, or free it"},
        {"Ctrl+1 to 9", "Choose a tab"},
        {"Escape", "Leave a field or the presentation"}};
    for (const Shortcut& shortcut : all_shortcuts()) {
        lines.emplace_back(shortcut.keys, shortcut.description);
    }
    const std::size_t rows = (lines.size() + 1) / 2;
    Box right = reserve(0, static_cast<float>(rows) * px(27));
    Box left = right.take_left(right.width / 2 + px(16));
    for (std::size_t index = 0; index < lines.size(); ++index) {
        Box line = (index < rows ? left : right).take_top(px(27));
        write(line.take_left(px(index < rows ? 108 : 68)), lines[index].first,
              {Face::mono, ink::accent});
        write(line, lines[index].second);
    }
    ImGui::EndPopup();
}

void draw_overwrite_question(Context& context) {
    if (context.take(Action::confirm_overwrite)) {
        ImGui::OpenPopup("overwrite");
    }
    if (!begin_dialog("overwrite", "Replace the kit's memory?", px(480))) {
        return;
    }
    paragraph("It is kept in " + context.client.status().flash +
              ". What that file holds now will be lost.");
    reserve(0, px(4));
    if (button("Replace it", Emphasis::primary)) {
        context.overwrite();
        ImGui::CloseCurrentPopup();
    }
    ImGui::SameLine();
    if (button("Keep it")) {
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
}

void draw_notices(Notices& notices, const Box& area) {
    if (notices.all().empty()) {
        return;
    }
    const float width = std::clamp(area.width - px(32), px(300), px(560));
    ImGui::SetNextWindowPos({std::max(area.centre().x, width / 2), area.bottom()}, ImGuiCond_Always,
                            {0.5F, 1});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0, 0});
    ImGui::Begin("notices", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_AlwaysAutoResize |
                     ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoFocusOnAppearing);
    ImGui::PopStyleVar();
    const float share = (area.height - px(40)) / static_cast<float>(notices.all().size());
    std::optional<std::string> dismissed;
    for (int index = 0; const Notices::Notice& notice : notices.all()) {
        ImGui::PushID(index++);
        if (draw_notice(notice, width, std::clamp(share, px(40), px(200)))) {
            dismissed = notice.text;
        }
        ImGui::PopID();
    }
    reserve(1, px(4));
    ImGui::End();
    if (dismissed) {
        notices.dismiss(*dismissed);
    }
}

}  // namespace vkit::ui
