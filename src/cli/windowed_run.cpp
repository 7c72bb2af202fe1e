#include "cli/windowed_run.hpp"

#include <future>
#include <utility>

#include "session/remote.hpp"
#include "ui/window.hpp"

namespace vkit {
namespace {

/// Tells the window's own `quit` from that of any other client.
class QuitWatch final : public Remote {
public:
    explicit QuitWatch(Remote& remote) : remote_(remote) {}

    std::uint64_t call(const std::string& method, const nlohmann::json& params) override {
        saw_quit_ = saw_quit_ || method == "quit";
        return remote_.call(method, params);
    }
    void on_update(std::function<void()> wake) override { remote_.on_update(std::move(wake)); }
    Update take_update() override { return remote_.take_update(); }
    void refresh() override { remote_.refresh(); }

    bool saw_quit() const { return saw_quit_; }

private:
    Remote& remote_;
    bool saw_quit_ = false;
};

}  // namespace

SessionEnd run_with_window(Session& session) {
    QuitWatch remote(session.remote());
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
    return {sound.get(), remote.saw_quit()};
}

}  // namespace vkit
