#pragma once

#include <string>

#include "ui/editor/pixel_editor.hpp"
#include "ui/editor/send_dialog.hpp"

namespace vkit::ui {

/// The editor's dialogs and shortcuts, which work whatever tab is open.
class EditorDialogs {
public:
    void draw(Context& context);

private:
    void draw_new_project(Context& context);
    void create_project(Context& context);

    PixelEditor pixels_;
    SendDialog sending_;

    const Kit* kit_ = nullptr;
    std::string folder_;
    std::string refusal_;
    bool created_ = false;
};

/// Puts the pictures on the chosen screen, if its form is on show. False if it left them.
bool drop_on_form(Context& context, const std::vector<std::filesystem::path>& paths);

}  // namespace vkit::ui
