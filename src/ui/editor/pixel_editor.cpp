#include "ui/editor/pixel_editor.hpp"

#include <algorithm>
#include <cmath>

#include "ui/editor/backlights.hpp"
#include "ui/look/widgets.hpp"

namespace vkit::ui {

void PixelEditor::draw(Context& context) {
    const Editor& editor = context.editor;
    if (context.take(Action::touch_up) && editor.screen() != nullptr) {
        screen_ = editor.screen()->name;
        frame_ = editor.frame();
        original_ = bitmap_ = editor.frame_design().bitmap;
        light_ = light_of(*editor.project()->kit, editor.frame_design().backlight.on);
        earlier_.clear();
        open_ = true;
        ImGui::OpenPopup("pixels");
    } else if (open_ && !ImGui::IsPopupOpen("pixels")) {
        // A stray click beside the dialog must not throw a drawing away.
        open_ = ImGui::IsAnyMouseDown() && bitmap_ != original_;
        if (open_) {
            ImGui::OpenPopup("pixels");
        }
    }
    const ImVec2 window = ImGui::GetIO().DisplaySize;
    const auto columns = static_cast<float>(bitmap_.width());
    const float rows = static_cast<float>(bitmap_.height()) * context.client.pixel_shape();
    const float cell = std::floor(
        std::min({(window.x - px(80)) / columns, (window.y - px(170)) / rows, px(960) / columns}));
    if (!begin_dialog("pixels", "Touch up " + screen_,
                      std::max(cell * columns, px(520)) + px(40))) {
        return;
    }
    draw_canvas(context, cell);
    draw_buttons(context);
    ImGui::EndPopup();
}

void PixelEditor::draw_canvas(Context& context, float cell) {
    const ImVec2 step{cell, std::floor(cell * context.client.pixel_shape())};
    const ImVec2 size{step.x * static_cast<float>(bitmap_.width()),
                      step.y * static_cast<float>(bitmap_.height())};
    const Box box = reserve(0, size.y).centred(size.x, size.y);
    hot_spot("pixels", box);
    const int x = static_cast<int>(std::floor((ImGui::GetMousePos().x - box.x) / step.x));
    const int y = static_cast<int>(std::floor((ImGui::GetMousePos().y - box.y) / step.y));
    const bool inside = x >= 0 && y >= 0 && x < bitmap_.width() && y < bitmap_.height();
    if (ImGui::IsItemActivated() && inside) {
        earlier_.push_back(bitmap_);
        dark_ = !bitmap_.dark(x, y);
        pen_ = {x, y};
    }
    // The last move and the release may come together.
    if (pen_ && ImGui::IsMousePosValid()) {
        paint_to(x, y);
    }
    if (!ImGui::IsItemActive()) {
        pen_.reset();
    }

    context.thumbnails.draw(box, bitmap_, light_);
    const auto grid = [](int line) { return IM_COL32(110, 110, 110, line % 4 == 0 ? 130 : 50); };
    for (int column = 1; column < bitmap_.width(); ++column) {
        rule_down(box.x + step.x * static_cast<float>(column), box.y, box.height, grid(column));
    }
    for (int row = 1; row < bitmap_.height(); ++row) {
        rule_across(box.x, box.y + step.y * static_cast<float>(row), box.width, grid(row));
    }
    if (inside && ImGui::IsItemHovered()) {
        outline({box.x + step.x * static_cast<float>(x), box.y + step.y * static_cast<float>(y),
                 step.x + 1, step.y + 1},
                ink::accent, 0, px(2));
    }
}

/// In a line, since a quick hand skips pixels.
void PixelEditor::paint_to(int x, int y) {
    const auto [from_x, from_y] = *std::exchange(pen_, std::pair(x, y));
    const int steps = std::max({std::abs(x - from_x), std::abs(y - from_y), 1});
    for (int step = 0; step <= steps; ++step) {
        const auto between = [&](int from, int to) {
            return from + static_cast<int>(std::lround(1.0 * (to - from) * step / steps));
        };
        const int column = between(from_x, x);
        const int row = between(from_y, y);
        if (column >= 0 && row >= 0 && column < bitmap_.width() && row < bitmap_.height()) {
            bitmap_.set(column, row, dark_);
        }
    }
}

void PixelEditor::draw_buttons(Context& context) {
    const TomlProject* project = context.editor.project();
    const ScreenDesign* screen = project != nullptr ? project->find_screen(screen_) : nullptr;
    const bool overtaken = screen == nullptr || frame_ >= std::ssize(screen->frames) ||
                           screen->frames[frame_].bitmap != original_;
    const bool done = button(overtaken ? "Replace it" : "Done", Emphasis::primary);
    if (done) {
        context.editor.request(
            "touch_up",
            {{"screen", screen_}, {"frame", frame_ + 1}, {"rows", bitmap_.text_rows()}});
    }
    ImGui::SameLine();
    if (button("Cancel") || done) {
        open_ = false;
        ImGui::CloseCurrentPopup();
    }
    ImGui::SameLine(0, px(16));
    const bool undone = icon_button(Icon::undo, with_keys("Undo a stroke", Action::undo)) ||
                        context.take(Action::undo);
    if (undone && !earlier_.empty()) {
        bitmap_ = earlier_.back();
        earlier_.pop_back();
    }
    context.take(Action::redo);
    ImGui::SameLine(0, 0);
    if (icon_button(Icon::trash, "Clear")) {
        earlier_.push_back(std::exchange(bitmap_, Bitmap(bitmap_.resolution())));
    }
    ImGui::SameLine(0, px(16));
    if (overtaken) {
        label("This frame has been changed elsewhere.", {Face::small, ink::amber});
    } else if (project->setting(screen_, "text") != nullptr) {
        label("The text becomes part of the picture.", {Face::small, ink::muted});
    } else {
        label("Start on a light pixel to draw, or a dark one to erase.", {Face::small, ink::muted});
    }
}

}  // namespace vkit::ui
