#include "ui/editor/editor_dialogs.hpp"

#include <algorithm>
#include <utility>

#include "project/pictures.hpp"
#include "ui/look/widgets.hpp"
#include "ui/opening.hpp"

namespace vkit::ui {
namespace {

std::string unused_folder() {
    std::error_code ignored;
    const std::filesystem::path here = std::filesystem::current_path(ignored);
    std::filesystem::path folder = here / "demo";
    for (int number = 2; exists(folder, ignored); ++number) {
        folder = here / ("demo-" + std::to_string(number));
    }
    return folder.string();
}

/// Away from the form, nothing else might show that the file has changed.
void step_through_history(Context& context, const char* method, const char* news,
                          const std::string& step) {
    if (context.editor.project() == nullptr || (step.empty() && !context.editor.busy())) {
        return;
    }
    context.editor.request(method, {}, [&context, text = news + step] {
        if (!context.editor.form_in_sight) {
            context.client.notices.tell(text);
        }
    });
}

}  // namespace

void EditorDialogs::draw(Context& context) {
    pixels_.draw(context);
    sending_.draw(context);
    draw_new_project(context);
    if (context.take(Action::undo)) {
        step_through_history(context, "undo", "Undone: ", context.editor.undo_label());
    }
    if (context.take(Action::redo)) {
        step_through_history(context, "redo", "Redone: ", context.editor.redo_label());
    }
}

void EditorDialogs::draw_new_project(Context& context) {
    const Kit& on_emulator = context.client.board().kit();
    if (context.take(Action::new_project)) {
        kit_ = on_emulator.spec().has_firmware ? &on_emulator : &default_kit();
        folder_ = unused_folder();
        refusal_.clear();
        created_ = false;
        ImGui::OpenPopup("new");
    }
    if (!begin_dialog("new", "New project", px(540))) {
        return;
    }
    for (int index = 0; const ControllerSpec& spec : all_controllers()) {
        // The part number in the emulator stands for its controller.
        const Kit& kit = &on_emulator.spec() == &spec ? on_emulator : spec.kits.front();
        if (spec.has_firmware) {
            kit_ = list_row(index++, px(34), &kit == kit_) ? &kit : kit_;
            Box line = last_item_box().inset(px(10), 0);
            write(line.take_left(px(130)), kit.name, {Face::strong});
            write(line, kit.description, {Face::small, ink::muted});
        }
    }
    reserve(0, px(2));
    paragraph("Its folder, which is made if need be", {Face::small, ink::muted});
    const bool entered = text_field("folder", "", folder_, {Face::mono});
    if (!refusal_.empty()) {
        paragraph(refusal_, {Face::small, ink::red});
    }
    reserve(0, px(4));
    if (button("Create", Emphasis::primary) || entered) {
        create_project(context);
    }
    ImGui::SameLine();
    if (button("Cancel") || created_) {
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
}

void EditorDialogs::create_project(Context& context) {
    context.client.call_then("new_project", {{"folder", folder_}, {"kit", std::string(kit_->name)}},
                             [this, &context, folder = folder_](const CallResult& result) {
                                 refusal_ = result.error;
                                 created_ = result.error.empty();
                                 if (created_) {
                                     open_choice(context, {.sources = {folder}});
                                     context.preferences.tab = "Edit";
                                 }
                             });
}

bool drop_on_form(Context& context, const std::vector<std::filesystem::path>& paths) {
    const bool taken =
        context.editor.form_in_sight &&
        std::ranges::all_of(paths, [](const auto& path) { return is_picture({}, path); });
    if (taken) {
        context.editor.add_pictures(paths, false);
    }
    return taken;
}

}  // namespace vkit::ui
