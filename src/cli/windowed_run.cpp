#include "cli/windowed_run.hpp"

#include <future>

#include "ui/window.hpp"

namespace vkit {

bool run_with_window(Session& session) {
    Remote& remote = session.remote();
    // A window must have the main thread, so the kit gets another.
    std::future<bool> sound = std::async(std::launch::async, [&] { return session.run(); });
    try {
        show_window(remote);
        session.stop();
    } catch (const NoDisplay& reason) {
        session.go_headless(reason.what());
    } catch (...) {
        session.stop();
        throw;
    }
    return sound.get();
}

}  // namespace vkit
