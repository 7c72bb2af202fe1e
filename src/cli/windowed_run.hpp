#pragma once

#include "session/session.hpp"

namespace vkit {

struct SessionEnd {
    /// False after an error, which the log has shown.
    bool sound = true;
    /// The user closed the window, or chose Quit in it.
    bool window_closed = false;
};

/// Runs a session that was made with SessionOptions::window, and shows that window. With no display
/// it says so and runs on. Call it on the main thread.
SessionEnd run_with_window(Session& session);

}  // namespace vkit
