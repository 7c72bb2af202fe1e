#pragma once

#include "core/error.hpp"

namespace vkit {

class Remote;

/// No window could be opened. The message is the reason, such as "there is no display".
class NoDisplay : public Failure {
public:
    using Failure::Failure;
};

/// Shows the window for a session that runs on another thread, and returns when the user closes
/// it or the session ends. Call it on the main thread. It installs no signal handlers. Throws
/// NoDisplay, with the session untouched, if no window can be opened.
void show_window(Remote& remote);

}  // namespace vkit
