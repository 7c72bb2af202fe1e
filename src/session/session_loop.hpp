#pragma once

#include <atomic>

#include "bench/pacer.hpp"
#include "os/event_loop.hpp"
#include "session/control_server.hpp"
#include "session/project_watcher.hpp"
#include "session/session.hpp"
#include "session/task_queue.hpp"
#include "session/window_remote.hpp"

namespace vkit {

/// The inside of a Session. Its start and end are in session.cpp, and its turns in
/// session_loop.cpp.
class Session::Loop {
public:
    explicit Loop(const SessionOptions& options);
    ~Loop() { tasks.close("the kit has stopped"); }

    bool run();
    /// Safe on any thread.
    void wake();

    // In this order, so that the threads at the end are joined before what they use goes.
    std::shared_ptr<TerminalLog> log;
    os::EventLoop events;
    Port port;
    Bench bench;
    TaskQueue tasks;
    std::atomic<bool> stopping = false;
    std::atomic<Ending> ending = Ending::now;
    std::unique_ptr<WindowRemote> window;

private:
    PortHandlers port_handlers();
    void greet(const SessionOptions& options);
    void boot();

    void turn();
    void catch_up();
    void serve_tasks();
    void settle();
    void report_use();
    void sleep();
    void wake_by(WallTime time);
    void do_chores();
    void hear_host_out();

    Pacer pacer_;
    /// Set while there is more to run at once.
    bool behind_ = false;
    bool skipped_ = false;
    WallTime alarm_time_ = WallTime::max();
    bool chores_due_ = false;
    std::optional<KitChoice> watched_;
    std::function<void(const Board&)> on_use_;
    std::shared_ptr<const Contents> reported_;

    os::Alarm alarm_;
    os::Alarm chores_alarm_;
    std::optional<ControlServer> control_;
    std::optional<ProjectWatcher> watcher_;
};

}  // namespace vkit
