#pragma once

#include <memory>

#include "ui/look/canvas.hpp"

namespace vkit::ui {

struct Context;

/// A pane that lives in a tab.
class Tool {
public:
    virtual ~Tool() = default;

    virtual const char* name() const = 0;
    virtual void draw(Box area) = 0;
    /// Another tab has taken its place.
    virtual void hide() {}

    /// Whether the console stands under it.
    virtual bool has_console() const { return false; }
    /// Whether it shows something that changes as time passes, such as a timer.
    virtual bool follows_time() const { return false; }
    /// Puts a mark on its tab.
    virtual bool needs_attention() const { return false; }
};

std::unique_ptr<Tool> make_monitor(Context& context);
std::unique_ptr<Tool> make_command_picker(Context& context);
std::unique_ptr<Tool> make_memory_browser(Context& context);
std::unique_ptr<Tool> make_flow_view(Context& context);
std::unique_ptr<Tool> make_inspector(Context& context);
std::unique_ptr<Tool> make_analyser(Context& context);
std::unique_ptr<Tool> make_rewinder(Context& context);
std::unique_ptr<Tool> make_fault_list(Context& context);
std::unique_ptr<Tool> make_edit_tab(Context& context);

}  // namespace vkit::ui
