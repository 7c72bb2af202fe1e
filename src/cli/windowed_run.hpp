#pragma once

#include "session/session.hpp"

namespace vkit {

/// Runs a session that was made with SessionOptions::window, and shows that window. With no display
/// it says so and runs on. Call it on the main thread. Returns as Session::run().
bool run_with_window(Session& session);

}  // namespace vkit
