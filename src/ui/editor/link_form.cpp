// The rows of the form that say where a screen leads, and where it starts.
#include <fmt/core.h>

#include <set>

#include "ui/editor/screen_form.hpp"

namespace vkit::ui {

int home_switch(const TomlProject& project, const ScreenDesign& screen) {
    const Design& design = project.design;
    std::set<int> positions;
    const auto gather = [&](const Targets& targets) {
        for (const auto& [position, index] : targets) {
            if (&design.screens[index] == &screen) {
                positions.insert(position);
            }
        }
    };
    gather(design.start);
    for (const ScreenDesign& other : design.screens) {
        gather(other.on_press);
        gather(other.on_end);
    }
    return positions.empty() ? 0 : *positions.begin();
}

void ScreenForm::draw_links(bool on_press) {
    const TomlProject& project = *editor_.project();
    ImGui::PushID(on_press ? "press" : "end");
    form_row(on_press ? "On a press" : "At the end");
    for (const auto& [position, index] : on_press ? screen().on_press : screen().on_end) {
        const std::string number = std::to_string(position + 1);
        const std::string& name = project.design.screens[index].name;
        const std::string caption = fmt::format("{}  {}", number, name);
        if (remaining_box().width < chip_width(caption)) {
            ImGui::NewLine();
            form_row("");
        }
        if (chip(("link " + number).c_str(), caption, true, on_press ? ink::accent : ink::amber)) {
            position_ = position;
            ImGui::OpenPopup("link");
        }
        tooltip(fmt::format("Switch {} then shows {}", number, name));
        form_next(control_height());
    }
    if (icon_button(Icon::plus, on_press ? "Link a press" : "Link the end")) {
        position_ = home_switch(project, screen());
        ImGui::OpenPopup("link");
    }
    if (begin_dialog("link", on_press ? "On a press" : "At the end", px(340))) {
        draw_link_menu(on_press);
        ImGui::EndPopup();
    }
    ImGui::PopID();
}

void ScreenForm::draw_link_menu(bool on_press) {
    const TomlProject& project = *editor_.project();
    paragraph("The switch", {Font::small, ink::muted});
    for (int position = 0; position < project.switches(); ++position) {
        if (position % 8 != 0) {
            ImGui::SameLine();
        }
        position_ = switch_chip(position, position == position_) ? position : position_;
    }
    paragraph("then shows", {Font::small, ink::muted});
    const Targets& targets = on_press ? screen().on_press : screen().on_end;
    const auto linked = targets.find(position_);
    if (menu_item("What it showed before", "", linked == targets.end())) {
        editor_.link(screen().name, on_press, position_, "");
    }
    for (std::size_t index = 0; index < project.screens().size(); ++index) {
        const std::string& name = project.screens()[index].name;
        ImGui::PushID(static_cast<int>(index));
        if (menu_item(name.c_str(), "", linked != targets.end() && linked->second == index)) {
            editor_.link(screen().name, on_press, position_, name);
        }
        ImGui::PopID();
    }
}

void ScreenForm::draw_start() {
    const TomlProject& project = *editor_.project();
    form_row("Starts on");
    for (const auto& [position, index] : project.design.start) {
        if (position > 0) {
            form_next(px(30));
        }
        const bool here = &project.design.screens[index] == &screen();
        if (switch_chip(position, here, ink::green)) {
            editor_.request("set_start", {{"switch", std::int64_t{position + 1}},
                                          {"screen", here ? "" : screen().name}});
        }
        tooltip("At power-up, this switch shows " + project.design.screens[index].name);
    }
}

}  // namespace vkit::ui
