// The rows of the form that say where a screen leads, and where it starts.
#include <fmt/core.h>

#include <array>
#include <set>

#include "project/compile/compiler.hpp"
#include "ui/editor/screen_form.hpp"

namespace vkit::ui {

std::span<const LinkKind> link_kinds(const TomlProject& project) {
    static constexpr std::array<LinkKind, 2> kinds{{
        {"press", &ScreenDesign::on_press, ink::accent, "On a press", "Link a press", "A press of ",
         0.3F},
        {"end", &ScreenDesign::on_end, ink::amber, "At the end", "Link the end", "The end of ",
         0.7F},
    }};
    const bool can_end = compiler_of(project.kit->controller).vocabulary().has_screen_timers;
    return std::span(kinds).first(can_end ? 2 : 1);
}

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

void ScreenForm::draw_links(const LinkKind& kind) {
    const TomlProject& project = *editor_.project();
    ImGui::PushID(kind.name);
    form_row(kind.title);
    for (const auto& [position, index] : screen().*kind.targets) {
        const std::string number = std::to_string(position + 1);
        const std::string& name = project.design.screens[index].name;
        const std::string caption = fmt::format("{}  {}", number, name);
        if (remaining_box().width < chip_width(caption)) {
            ImGui::NewLine();
            form_row("");
        }
        if (chip(("link " + number).c_str(), caption, true, kind.colour)) {
            position_ = position;
            ImGui::OpenPopup("link");
        }
        tooltip(fmt::format("Switch {} then shows {}", number, name));
        form_next(control_height());
    }
    if (icon_button(Icon::plus, kind.invitation)) {
        position_ = home_switch(project, screen());
        ImGui::OpenPopup("link");
    }
    if (begin_dialog("link", kind.title, px(340))) {
        draw_link_menu(kind);
        ImGui::EndPopup();
    }
    ImGui::PopID();
}

void ScreenForm::draw_link_menu(const LinkKind& kind) {
    const TomlProject& project = *editor_.project();
    paragraph("The switch", {Face::small, ink::muted});
    position_ = pick_switch(project.switches(), position_).value_or(position_);
    paragraph("then shows", {Face::small, ink::muted});
    const Targets& targets = screen().*kind.targets;
    const auto linked = targets.find(position_);
    if (menu_item("What it showed before", "", linked == targets.end())) {
        editor_.link(screen().name, kind.name, position_, "");
    }
    for (std::size_t index = 0; index < project.screens().size(); ++index) {
        const std::string& name = project.screens()[index].name;
        ImGui::PushID(static_cast<int>(index));
        if (menu_item(name.c_str(), "", linked != targets.end() && linked->second == index)) {
            editor_.link(screen().name, kind.name, position_, name);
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
            editor_.request("set_start",
                            {{"switch", position + 1}, {"screen", here ? "" : screen().name}});
        }
        tooltip("At power-up, this switch shows " + project.design.screens[index].name);
    }
}

}  // namespace vkit::ui
