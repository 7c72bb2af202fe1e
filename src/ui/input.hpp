#pragma once

union SDL_Event;

namespace vkit::ui {

struct Context;
class Painter;
class Workspace;

/// Gives an event to whoever it is for: a switch, a shortcut, or the controls.
void dispatch(const SDL_Event& event, Context& context, Workspace& workspace, Painter& painter);

}  // namespace vkit::ui
