#pragma once

#include <imgui.h>

namespace vkit::ui {

enum class Icon {
    power,
    play,
    pause,
    step,
    next,
    speaker,
    muted,
    folder,
    camera,
    expand,
    menu,
    copy,
    save,
    trash,
    chevron,
    close,
    warning,
    left,
    right,
    tick,
    plus,
    minus,
    lock,
    undo,
    redo,
};

/// Icons are drawn as strokes, so they need no font and are sharp at any scale.
void draw_icon(Icon icon, ImVec2 centre, ImU32 colour, float size = 16);

}  // namespace vkit::ui
