#pragma once

union SDL_Event;

namespace vkit::ui {

struct Context;
class Frames;
class Workbench;

/// Gives an event to whoever it is for: a switch, a shortcut, or the controls.
void dispatch(const SDL_Event& event, Context& context, Workbench& workbench, Frames& frames);

}  // namespace vkit::ui
