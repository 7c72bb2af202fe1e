#pragma once

#include <memory>
#include <vector>

#include "ui/context.hpp"
#include "ui/editor/editor_dialogs.hpp"
#include "ui/panes/kit_chooser.hpp"
#include "ui/panes/stage.hpp"
#include "ui/tabs/tool.hpp"

namespace vkit::ui {

/// Arranges the panes: the bar on top, the stage, and beside or below it the tools in tabs.
class Workspace {
public:
    explicit Workspace(Context& context);

    void draw();

    /// Counts from 0. An index with no tab does nothing.
    void select_tab(int index);
    /// Whether what is on show changes as time passes, even with nothing happening.
    bool follows_time() const { return shown_ != nullptr && shown_->follows_time(); }

    Stage stage;

private:
    Box split(Box& area);
    void draw_tabs(Box strip);
    void show(Tool* tool);
    Tool& chosen_tool();

    Context& context_;
    KitChooser kit_chooser_;
    EditorDialogs editor_dialogs_;
    std::vector<std::unique_ptr<Tool>> tools_;
    Tool* shown_ = nullptr;
};

}  // namespace vkit::ui
