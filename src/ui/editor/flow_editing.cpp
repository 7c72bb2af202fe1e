#include "ui/editor/flow_editing.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "ui/editor/screen_form.hpp"
#include "ui/panels/flow_arrow.hpp"

namespace vkit::ui {
namespace {

ImU32 event_colour(bool on_press) {
    return on_press ? ink::accent : ink::amber;
}

}  // namespace

void FlowEditing::draw_buttons(Box& line) {
    if (editor_.project() == nullptr) {
        return;
    }
    line.take_right(px(8));
    ImGui::SetCursorScreenPos(line.take_right(button_width("Add a screen")).min());
    if (button("Add a screen")) {
        editor_.add_screen(false);
    }
    tooltip("Click a screen to edit it, and drag from one to another to link them");
}

Box FlowEditing::handle_of(const Card& card, bool on_press) {
    const float y = card.box.y + card.box.height * (on_press ? 0.3F : 0.7F);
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
        grip(("press of " + name).c_str(), card, handle_of(card, true), true);
        if (screens_can_end(*project)) {
            grip(("end of " + name).c_str(), card, handle_of(card, false), false);
        }
        grip(("screen " + name).c_str(), card, card.box, true);
        ImGui::PopID();
        if (ImGui::IsItemClicked(ImGuiMouseButton_Right)) {
            editor_.select(name);
            ImGui::OpenPopup("screen menu");
        }
    }
}

void FlowEditing::grip(const char* id, const Card& card, const Box& box, bool on_press) {
    hot_spot(id, box);
    if (ImGui::IsItemActivated()) {
        drag_ = {std::string(card.name), on_press, handle_of(card, on_press).centre()};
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
        draw_arrow({start, {start.x + px(40), start.y}, middle, pointer},
                   event_colour(drag_->on_press), px(2));
        if (card != nullptr) {
            outline(card->box, event_colour(drag_->on_press), px(6), px(2));
        }
    } else if (card != nullptr && ImGui::IsWindowHovered()) {
        for (const bool on_press : {true, false}) {
            if (on_press || screens_can_end(*editor_.project())) {
                dot(handle_of(*card, on_press).centre(), px(8), ink::surface);
                dot(handle_of(*card, on_press).centre(), px(6), event_colour(on_press));
            }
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
    write(reserve(width, px(20)),
          (dropped_.on_press ? "A press of " : "The end of ") + dropped_.from,
          {Font::small, ink::muted});
    write(reserve(width, px(20)), "shows " + dropped_.to + " on switch");
    const int home = home_switch(project, *editor_.screen());
    for (int position = 0; position < project.switches(); ++position) {
        if (position % 8 != 0) {
            ImGui::SameLine(0, px(6));
        }
        if (switch_chip(position, position == home, event_colour(dropped_.on_press))) {
            editor_.link(dropped_.from, dropped_.on_press, position, dropped_.to);
            ImGui::CloseCurrentPopup();
        }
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
    for (const bool on_press : {true, false}) {
        for (const auto& [position, index] : on_press ? screen.on_press : screen.on_end) {
            const std::string caption =
                (on_press ? "Unlink the press from " : "Unlink the end from ") +
                editor_.project()->design.screens[index].name;
            ImGui::PushID(position);
            if (menu_item(caption.c_str(), "switch " + std::to_string(position + 1))) {
                editor_.link(screen.name, on_press, position, "");
            }
            ImGui::PopID();
        }
    }
    ImGui::EndPopup();
}

}  // namespace vkit::ui
