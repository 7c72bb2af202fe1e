#pragma once

union SDL_Event;

namespace vkit::ui {

struct Context;
class Frames;
class Workspace;

/// Gives an event to whoever it is for: a switch, a shortcut, or the controls.
void dispatch(const SDL_Event& event, Context& context, Workspace& workspace, Frames& frames);

}  // namespace vkit::ui
