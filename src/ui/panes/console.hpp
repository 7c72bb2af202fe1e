#pragma once

#include <string>

#include "ui/look/canvas.hpp"
#include "ui/model/line_history.hpp"

namespace vkit::ui {

struct Context;

/// A line for typing bytes, which go on the wire as a host's would.
class Console {
public:
    static float height();

    void draw(Context& context, Box area);
    /// Puts bytes in the line, for the user to edit and send.
    void offer(const std::string& text) { line_ = text; }
    /// Lets Up recall something that was sent another way.
    void remember(const std::string& text) { history_.add(text); }

private:
    void submit(Context& context);

    std::string line_;
    LineHistory history_;
    std::string complaint_;
    bool keep_focus_ = false;
};

}  // namespace vkit::ui
