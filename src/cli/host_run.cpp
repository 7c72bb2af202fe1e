#include "cli/host_run.hpp"

#include <atomic>
#include <cstdlib>
#include <future>

#include "cli/command_line.hpp"
#include "cli/private_folder.hpp"
#include "cli/windowed_run.hpp"
#include "os/channel.hpp"
#include "pty/modem_lines.hpp"
#include "pty/pseudo_terminal.hpp"

namespace vkit {
namespace {

os::Variables host_variables(const Session& session, const HostRun& run) {
    const SessionOptions& options = run.session;
    // A real device has modem lines of its own.
    os::Variables variables = options.port.device ? os::Variables() : pty::modem_line_variables();
    variables.insert(run.variables.begin(), run.variables.end());
    variables["VKIT_PORT"] = session.port();
    if (const pty::UsbDevice* usb = options.port.usb) {
        variables.merge(usb->variables());
        variables["VKIT_PORT"] = usb->path();
    }
    variables["VKIT_CONTROL"] = os::channel_address(*options.control);
    if (const char* chosen = std::getenv("VKIT_PROGRAM"); chosen == nullptr || *chosen == '\0') {
        variables["VKIT_PROGRAM"] = os::program_path().string();
    }
    return variables;
}

/// A child whose end is the end of its kit.
class RunningHost {
public:
    RunningHost(Session& session, const HostRun& run)
        : child_(run.command, host_variables(session, run)),
          status_(std::async(std::launch::async, [this, &session] {
              const int status = child_.wait();
              session.stop(Session::Ending::host_done);
              return status;
          })) {
        if (run.time_limit) {
            timed_out_ = std::async(std::launch::async,
                                    [this, limit = *run.time_limit] { return stop(limit); });
        }
    }
    RunningHost(const RunningHost&) = delete;
    RunningHost& operator=(const RunningHost&) = delete;
    ~RunningHost() { stop(); }

    /// Ask once, after wait().
    bool timed_out() { return timed_out_.valid() && timed_out_.get(); }

    // The rest are safe on any thread.

    void pass_on(os::StopSignal signal) { child_.pass_on(signal); }
    int wait() const { return std::shared_future(status_).get(); }

    /// False if it had ended by itself within `patience`.
    bool stop(Duration patience = {}) {
        if (ends_within(patience)) {
            return false;
        }
        child_.ask_to_stop();
        if (!ends_within(5s)) {
            child_.kill();
        }
        return true;
    }

private:
    bool ends_within(Duration time) const {
        return std::shared_future(status_).wait_for(time) == std::future_status::ready;
    }

    os::ChildProcess child_;
    std::shared_future<int> status_;
    std::future<bool> timed_out_;
};

HostOutcome run_beside(Session& session, const HostRun& run) {
    RunningHost host(session, run);
    std::atomic<bool> signalled = false;
    const os::StopListener listener([&](os::StopSignal signal) {
        signalled = true;
        if (!signal.from_terminal) {
            host.pass_on(signal);
        }
    });
    const bool sound = run.session.window ? run_with_window(session) : session.run();
    if (!sound || session.window_quit()) {
        host.stop();  // without its kit it might wait for ever
    }
    const int status = host.wait();
    return {.status = sound ? status : exit_failure,
            .warnings = session.warning_count(),
            .timed_out = host.timed_out(),
            .interrupted = signalled || session.window_quit()};
}

/// A Ctrl-C that comes before the command has started would never reach it.
std::optional<os::StopSignal> take_waiting_signal() {
    std::optional<os::StopSignal> waiting;
    {
        const os::StopListener listener([&](os::StopSignal signal) { waiting = signal; });
    }
    return waiting;
}

}  // namespace

HostOutcome run_host(HostRun run) {
    // With the link and the control socket in here, any number can run side by side.
    const PrivateFolder folder;
    SessionOptions& options = run.session;
    options.control = options.control.value_or((folder.path() / "control").string());
    // The pty's own name may change when the cable is plugged in again.
    if (!options.port.link && !options.port.device && pty::has_pseudo_terminals()) {
        options.port.link = folder.path() / "port";
    }

    Session session(options);
    if (const std::optional<os::StopSignal> signal = take_waiting_signal()) {
        session.stop();
        session.run();  // finishes its files
        return {.status = os::killed_status + signal->number, .interrupted = true};
    }
    return run_beside(session, run);
}

}  // namespace vkit
