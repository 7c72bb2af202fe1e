#include "ui/panes/kit_chooser.hpp"

#include <algorithm>
#include <utility>

#include "core/strings.hpp"
#include "ui/context.hpp"
#include "ui/look/widgets.hpp"
#include "ui/model/wording.hpp"
#include "ui/opening.hpp"

namespace vkit::ui {
namespace {

void change_setting(Context& context, const std::string& assignment) {
    const Board& board = context.client.board();
    KitChoice choice = current_choice(context.client);
    choice.settings = changed_settings(board.settings(), board.kit().controller);
    choice.settings.push_back(assignment);
    open_choice(context, choice);
}

/// Another part number of the same controller can hold what this one does.
void change_kit(Context& context, const Kit& kit) {
    KitChoice choice = current_choice(context.client);
    if (kit.controller != choice.kit->controller) {
        choice = {.image = choice.image};
    }
    choice.kit = &kit;
    open_choice(context, choice);
}

void draw_setting(Context& context, const SettingSpec& spec) {
    const std::string name(spec.name);
    const std::string current = spec.format(context.client.board().settings());
    Box line = reserve(0, control_height());
    const Box value_box = line.take_right(px(112));
    ImGui::PushID(name.c_str());
    hot_spot("name", line);
    tooltip(spec.description);
    const std::vector<std::string_view> values = split_at(spec.values, '|');
    write(line, name, {Face::small, values.front() == current ? ink::muted : ink::accent});

    place_in(value_box);
    drop_button(name.c_str(), current, value_box.width, Face::small);
    if (begin_drop_down(name.c_str(), px(150), Align::right)) {
        for (const std::string_view value : values) {
            if (menu_item(std::string(value).c_str(), "", value == current) && value != current) {
                change_setting(context, std::string(name).append("=").append(value));
            }
        }
        ImGui::EndPopup();
    }
    ImGui::PopID();
}

void draw_settings(Context& context) {
    heading("Settings");
    paragraph("A change starts the kit afresh.", {Face::small, ink::faint});
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {px(4), px(3)});
    const Board& board = context.client.board();
    for (const SettingSpec& spec : board.spec().settings) {
        // One that lists only its default, such as the version, is a job for --set.
        if (spec.values.find('|') != std::string_view::npos && spec.name != firmware_setting &&
            spec.applies_under(board.settings())) {
            draw_setting(context, spec);
        }
    }
    ImGui::PopStyleVar();
    if (board.settings().firmware != 0) {
        paragraph("The other settings need the firmware \"" +
                      std::string(board.spec().firmwares.front().name) + "\".",
                  {Face::small, ink::faint});
    }
}

}  // namespace

void KitChooser::draw(Context& context) {
    const std::string_view name = context.client.board().kit().name;
    const float width = std::max(measure(name, Face::strong).x + px(40), px(104));
    drop_button("kit", name, width, Face::strong);
    if (context.take(Action::choose_kit)) {
        ImGui::OpenPopup("kit");
    }
    tooltip(with_keys("Choose a kit", Action::choose_kit));
    if (!begin_drop_down("kit", px(840))) {
        return;
    }
    Box area = reserve(0, std::min(px(574), ImGui::GetIO().DisplaySize.y - px(80)));
    const Box settings = area.take_right(px(290));
    if (ImGui::IsWindowAppearing()) {
        search_.clear();
        focus_search_ = true;
    }
    {
        const Region region("catalogue", area.inset(px(4), px(4)), false);
        draw_catalogue(context);
    }
    rule_down(settings.x + px(4), settings.y, settings.height, ink::hovered);
    {
        const Region region("settings", settings.inset(px(5), 0));
        draw_settings(context);
    }
    ImGui::EndPopup();
}

void KitChooser::draw_catalogue(Context& context) {
    if (std::exchange(focus_search_, false)) {
        focus_next_item();
    }
    bool take_first = text_field("search", "Find a kit or part number", search_);
    int row = 0;
    for (const Kit& kit : all_kits()) {
        if (!mentions(kit.name, search_) && !mentions(kit.description, search_)) {
            continue;
        }
        const bool current = &kit == &context.client.board().kit();
        if (list_row(row++, px(30), current) || std::exchange(take_first, false)) {
            if (!current) {
                change_kit(context, kit);
            }
            ImGui::CloseCurrentPopup();
        }
        Box line = last_item_box().inset(px(10), 0);
        write(line.take_left(px(140)), kit.name);
        write(line, kit.description, {Face::small, ink::muted});
    }
    if (row == 0) {
        empty_state("No kit matches", "");
    }
}

}  // namespace vkit::ui
