#pragma once

#include <atomic>
#include <mutex>
#include <thread>

#include "control/method.hpp"
#include "emulator/emulator.hpp"
#include "emulator/pacer.hpp"
#include "os/event_loop.hpp"
#include "session/remote.hpp"
#include "session/row_queue.hpp"

namespace vkit {

/// The session's side of a Remote. Like a socket's client, it runs requests on a thread of its own.
class WindowRemote final : public Remote, private Requester {
public:
    /// Construct it on the emulator's thread, or before that runs.
    WindowRemote(EmulatorAccess& access, Emulator& emulator);
    /// `access` must be refusing tasks by now, or still running them.
    ~WindowRemote() override;

    std::uint64_t call(const std::string& method, const Json& params) override;
    void on_update(std::function<void()> wake_window) override;
    Update take_update() override;
    void refresh() override;
    bool sent_quit() const { return sent_quit_; }

    // For the emulator's thread.

    /// Publishes a view if there is anything new to see. If it is too soon after the last look, it
    /// gives the time at which to call again.
    std::optional<WallTime> follow(Emulator& emulator, WallTime wall);
    void end();

private:
    /// Whatever calls for a new view when it changes.
    struct Appearance {
        EmulatorStatus status;
        std::vector<Screen> screens;
        std::shared_ptr<const ScreenNames> screen_names;
        bool powered = false;
        bool buzzing = false;
        std::size_t unfinished_bytes = 0;
        std::uint64_t rows = 0;
        std::uint64_t edges = 0;

        static Appearance of(Emulator& emulator);
        bool operator==(const Appearance&) const = default;
    };

    void with_emulator(const std::function<void(Emulator&)>& task) override;
    void subscribe(const std::optional<std::vector<TrafficRow::Kind>>& kinds) override;

    void answer(CallResult outcome, const Json& params);
    void publish(Emulator& emulator, Appearance appearance);
    /// With `mutex_` held.
    void wake();

    EmulatorAccess& access_;
    std::shared_ptr<RowQueue> rows_;

    // The emulator's thread only.
    Appearance shown_;
    WallTime last_look_;
    std::vector<Memory> storage_;
    std::uint64_t storage_revision_ = 0;

    // The window's thread only.
    std::uint64_t last_id_ = 0;
    bool sent_quit_ = false;

    std::mutex mutex_;
    /// All of the next update but its rows.
    Update next_;
    std::function<void()> wake_;
    bool news_ = false;

    std::atomic<bool> refreshing_ = false;
    os::EventLoop requests_;
    std::thread thread_;
};

}  // namespace vkit
