#include <algorithm>
#include <cmath>

#include "ui/editor/key_preview.hpp"
#include "ui/editor/screen_form.hpp"
#include "ui/model/wording.hpp"
#include "ui/tabs/tool.hpp"

namespace vkit::ui {
namespace {

/// The project's screens in a row, and the chosen one's form beside a key that shows it.
class EditTab final : public Tool {
public:
    explicit EditTab(Context& context)
        : context_(context), editor_(context.editor), preview_(context), form_(context) {}

    const char* name() const override { return "Edit"; }
    void hide() override { editor_.form_in_sight = false; }
    bool follows_time() const override { return preview_.moving(); }

    void draw(Box area) override {
        editor_.form_in_sight = editor_.screen() != nullptr;
        if (editor_.project() == nullptr) {
            return draw_invitation(area);
        }
        if (ImGui::IsMouseClicked(ImGuiMouseButton_Left)) {
            editor_.end_gesture();
        }
        draw_toolbar(take_toolbar(area, 6));
        draw_screens(area.take_top(thumbnail_size(context_).y + px(42)).inset(px(10), 0));
        rule_across(area.x, area.take_top(1).y, area.width);
        if (editor_.screen() == nullptr) {
            const Region region("nothing", area);
            return empty_state("No screens", "Add one with the + above.");
        }
        preview_.draw(area.take_left(std::clamp(std::floor(area.width * 0.36F), px(200), px(440))));
        draw_remark(area);
        const Region region("form", area.take_left(std::min(area.width, px(620))));
        form_.draw();
    }

private:
    void draw_invitation(const Box& area) {
        Box box = area.centred(area.width - px(32), px(110));
        write(box.take_top(px(26)), "Make a demo of your own",
              {Face::strong, ink::text, Align::centre});
        write(box.take_top(px(26)), "Start a project, or open a project.toml, to edit its screens.",
              {Face::small, ink::muted, Align::centre});
        const float width = button_width("New project...") + px(8) + button_width("Open...");
        place_in(box.centred(width, control_height()));
        if (button("New project...", Emphasis::primary)) {
            perform(Action::new_project, context_);
        }
        ImGui::SameLine(0, px(8));
        if (button("Open...")) {
            perform(Action::open_file, context_);
        }
    }

    void draw_toolbar(Box line) {
        place_in(line.take_right(button_width("Send to a kit...")));
        if (button("Send to a kit...")) {
            perform(Action::send_to_kit, context_);
        }
        line.take_right(px(10));
        const auto step = [&](Icon icon, Action action, const std::string& verb,
                              const std::string& what) {
            place_in(line.take_right(control_height()));
            ImGui::BeginDisabled(what.empty());
            if (icon_button(icon, with_keys(verb, action) + (what.empty() ? "" : "\n" + what))) {
                perform(action, context_);
            }
            ImGui::EndDisabled();
        };
        step(Icon::redo, Action::redo, "Redo", capitalised(editor_.redo_label()));
        step(Icon::undo, Action::undo, "Undo", capitalised(editor_.undo_label()));

        const std::filesystem::path path = absolute(editor_.project()->path).lexically_normal();
        hot_spot("project file", line);
        tooltip("Every change is saved at once in " + path.string());
        write(line, (path.parent_path().filename() / path.filename()).string(),
              {Face::small, ink::muted});
    }

    void draw_screens(Box area) {
        const ImVec2 picture = thumbnail_size(context_);
        const float width = std::max(picture.x, px(64)) + px(14);
        const auto screens = editor_.project()->screens();
        const Box row = area.take_left(
            std::min(area.width - px(40), width * static_cast<float>(screens.size())));
        ImGui::SetCursorScreenPos(
            {area.x + px(6), area.y + px(6) + (picture.y - control_height()) / 2});
        if (icon_button(Icon::plus, "Add a screen")) {
            editor_.add_screen(false);
        }

        const Region region("screens", row, false, ImGuiWindowFlags_HorizontalScrollbar);
        if (ImGui::IsWindowHovered() && ImGui::GetIO().MouseWheel != 0) {
            ImGui::SetScrollX(ImGui::GetScrollX() - ImGui::GetIO().MouseWheel * width);
        }
        for (int index = 0; const ScreenDesign& screen : screens) {
            ImGui::PushID(index++);
            if (hot_spot("screen", width, picture.y + px(29))) {
                editor_.select(screen.name);
            }
            ImGui::PopID();
            Box card = last_item_box();
            tooltip(measure(screen.name, Face::small).x > width - px(6) ? screen.name : "");
            const bool chosen = &screen == editor_.screen();
            if (chosen && std::exchange(in_sight_, screen.name) != screen.name &&
                (card.x < row.x || card.right() > row.right())) {
                ImGui::SetScrollHereX();
            }
            if (chosen || ImGui::IsItemHovered()) {
                fill(card, ink::faded(chosen ? ink::accent : ink::text, chosen ? 0.18F : 0.06F),
                     px(6));
            }
            write(card.take_bottom(px(22)).inset(px(3), 0), screen.name,
                  {Face::small, chosen ? ink::text : ink::muted, Align::centre});
            draw_thumbnail(context_, card.take_bottom(picture.y).centred(picture.x, picture.y),
                           screen.frames.front());
            ImGui::SameLine(0, 0);
        }
    }

    /// Why the last change was refused, or else what loading had to say of this screen.
    void draw_remark(Box& area) {
        std::string text = editor_.problem();
        const ImU32 colour = text.empty() ? ink::muted : ink::amber;
        for (const Remark& remark : context_.client.status().remarks) {
            if (text.empty() && remark.origin == editor_.screen()->origin) {
                text = remark.text;
            }
        }
        if (text.empty()) {
            return;
        }
        text = capitalised(text);
        const float height = measure(text, Face::small, area.width - px(28)).y;
        const Box strip = area.take_bottom(std::min(height + px(16), area.height / 3));
        rule_across(strip.x, strip.y, strip.width);
        write_wrapped(strip.inset(px(14), px(8)), text, {Face::small, colour});
    }

    Context& context_;
    Editor& editor_;
    KeyPreview preview_;
    ScreenForm form_;
    /// The screen that the row was last scrolled to.
    std::string in_sight_;
};

}  // namespace

std::unique_ptr<Tool> make_edit_tab(Context& context) {
    return std::make_unique<EditTab>(context);
}

}  // namespace vkit::ui
