#pragma once

#include "ui/look/canvas.hpp"
#include "ui/model/notices.hpp"

// What appears over the panels.
namespace vkit::ui {

struct Context;

void draw_help(Context& context);
void draw_overwrite_question(Context& context);
/// At the foot of `area`.
void draw_notices(Notices& notices, const Box& area);

}  // namespace vkit::ui
