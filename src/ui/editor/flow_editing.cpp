#include "ui/editor/flow_editing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "ui/editor/screen_form.hpp"
#include "ui/tabs/flow_arrow.hpp"

namespace vkit::ui {

void FlowEditing::draw_buttons(Box& line) {
    if (editor_.project() == nullptr) {
        return;
    }
    line.take_right(px(8));
    place_in(line.take_right(button_width("Add a screen")));
    if (button("Add a screen")) {
        editor_.add_screen(false);
    }
    tooltip("Click a screen to edit it, and drag from one to another to link them");
}

Box FlowEditing::handle_of(const Card& card, const LinkKind& kind) {
    const float y = card.box.y + card.box.height * kind.handle_height;
    return {card.box.right() - px(9), y - px(9), px(18), px(18)};
}

void FlowEditing::operate(std::vector<Card> cards) {
    const TomlProject* project = editor_.project();
    cards_ = std::move(cards);
    std::erase_if(cards_, [&](const Card& card) {
        return project == nullptr || !ImGui::IsRectVisible(card.box.min(), card.box.max()) ||
               project->find_screen(card.name) == nullptr;
    });
    for (int index = 0; const Card& card : cards_) {
        const std::string name(card.name);
        ImGui::PushID(index++);
        for (const LinkKind& kind : link_kinds(*project)) {
            grip(kind.name + (" of " + name), card, handle_of(card, kind), kind);
        }
        grip("screen " + name, card, card.box, link_kinds(*project).front());
        ImGui::PopID();
        if (ImGui::IsItemClicked(ImGuiMouseButton_Right)) {
            editor_.select(name);
            ImGui::OpenPopup("screen menu");
        }
    }
}

void FlowEditing::grip(const std::string& id, const Card& card, const Box& box,
                       const LinkKind& kind) {
    hot_spot(id.c_str(), box);
    if (ImGui::IsItemActivated()) {
        drag_ = {std::string(card.name), &kind, handle_of(card, kind).centre()};
    }
}

const FlowEditing::Card* FlowEditing::card_under_pointer() const {
    const auto found = std::ranges::find_if(cards_, [](const Card& card) {
        const Box reach = card.box.inset(-px(9), 0);
        return ImGui::IsMouseHoveringRect(reach.min(), reach.max());
    });
    return found == cards_.end() ? nullptr : &*found;
}

void FlowEditing::draw() {
    if (editor_.screen() == nullptr) {
        drag_.reset();
        return;
    }
    const Card* card = card_under_pointer();
    const ImVec2 pointer = ImGui::GetMousePos();
    const ImVec2 pressed = ImGui::GetIO().MouseClickedPos[ImGuiMouseButton_Left];
    const bool moved = std::abs(pointer.x - pressed.x) + std::abs(pointer.y - pressed.y) > px(8);
    if (drag_ && !ImGui::IsMouseDown(ImGuiMouseButton_Left)) {
        dropped_ = *std::exchange(drag_, std::nullopt);
        editor_.select(dropped_.from);
        if (!moved) {
            context_.preferences.tab = "Edit";
        } else if (card != nullptr) {
            dropped_.to = card->name;
            ImGui::OpenPopup("which switch");
        }
    } else if (drag_ && moved) {
        const ImVec2 start = drag_->start;
        const ImVec2 middle{(start.x + pointer.x) / 2, (start.y + pointer.y) / 2};
        draw_arrow({start, {start.x + px(40), start.y}, middle, pointer}, drag_->kind->colour,
                   px(2));
        if (card != nullptr) {
            outline(card->box, drag_->kind->colour, px(6), px(2));
        }
    } else if (card != nullptr && ImGui::IsWindowHovered()) {
        for (const LinkKind& kind : link_kinds(*editor_.project())) {
            dot(handle_of(*card, kind).centre(), px(8), ink::surface);
            dot(handle_of(*card, kind).centre(), px(6), kind.colour);
        }
    }
    ask_for_switch();
    draw_menu();
}

void FlowEditing::ask_for_switch() {
    if (!ImGui::BeginPopup("which switch")) {
        return;
    }
    const TomlProject& project = *editor_.project();
    const float width = px(300);
    write(reserve(width, px(20)), dropped_.kind->cause + dropped_.from, {Face::small, ink::muted});
    write(reserve(width, px(20)), "shows " + dropped_.to + " on switch");
    const int home = home_switch(project, *editor_.screen());
    if (const auto position = pick_switch(project.switches(), home, dropped_.kind->colour)) {
        editor_.link(dropped_.from, dropped_.kind->name, *position, dropped_.to);
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
}

void FlowEditing::draw_menu() {
    ImGui::SetNextWindowSizeConstraints({px(290), 0}, {px(290), ImGui::GetIO().DisplaySize.y});
    if (!ImGui::BeginPopup("screen menu")) {
        return;
    }
    const ScreenDesign& screen = *editor_.screen();
    if (menu_item("Edit or rename")) {
        context_.preferences.tab = "Edit";
    }
    if (menu_item("Duplicate")) {
        editor_.add_screen(true);
    }
    if (menu_item("Delete")) {
        editor_.change("delete_screen");
    }
    for (const LinkKind& kind : link_kinds(*editor_.project())) {
        for (const auto& [position, index] : screen.*kind.targets) {
            const std::string caption = fmt::format("Unlink the {} from {}", kind.name,
                                                    editor_.project()->design.screens[index].name);
            ImGui::PushID(position);
            if (menu_item(caption.c_str(), "switch " + std::to_string(position + 1))) {
                editor_.link(screen.name, kind.name, position, "");
            }
            ImGui::PopID();
        }
    }
    ImGui::EndPopup();
}

}  // namespace vkit::ui
