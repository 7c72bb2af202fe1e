#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <future>

#include "cli/child_process.hpp"
#include "cli/session_arguments.hpp"
#include "cli/stop_signals.hpp"
#include "core/error.hpp"
#include "pty/preload.hpp"

namespace vkit {
namespace {

/// Holds one run's link and control socket, so that any number can run side by side.
class PrivateFolder {
public:
    PrivateFolder() {
        // The socket's path is limited to about a hundred bytes.
        constexpr std::size_t longest_parent = 80;
        std::error_code unusable;
        const std::string usual = std::filesystem::absolute(
            std::filesystem::temp_directory_path(unusable) / ".", unusable);
        for (const std::string& parent : {usual, std::string("/tmp")}) {
            std::string name = (std::filesystem::path(parent) / "vkit-XXXXXX").lexically_normal();
            if (parent.size() <= longest_parent && ::mkdtemp(name.data()) != nullptr) {
                path_ = name;
                return;
            }
        }
        throw Failure("cannot make a temporary folder: " + pty::last_error());
    }
    PrivateFolder(const PrivateFolder&) = delete;
    PrivateFolder& operator=(const PrivateFolder&) = delete;
    ~PrivateFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(path_, ignored);
    }

    const std::filesystem::path& path() const { return path_; }

private:
    std::filesystem::path path_;
};

std::map<std::string, std::string> host_variables(const Session& session,
                                                  const SessionOptions& options) {
    std::map<std::string, std::string> variables{
        {"VKIT_PORT", session.port()},
        {"VKIT_CONTROL", std::filesystem::absolute(*options.control)}};
    // A real device has modem lines of its own.
    if (const auto library = find_preload_library(); library && !options.port.device) {
        for (const auto& [name, value] : preload_environment(*library)) {
            variables[name] = value;
        }
    }
    return variables;
}

/// The exit status, before --strict has had its say.
int run_beside(Session& session, ChildProcess& child, const StopSignals& signals) {
    const StopSignals::Listener listener(signals, [&](StopSignals::Caught caught) {
        if (!caught.from_terminal) {
            child.signal(caught.number);
        }
    });
    std::future<int> status = std::async(std::launch::async, [&] {
        const int result = child.wait();
        session.stop(Session::Ending::host_done);
        return result;
    });
    if (session.run()) {
        return status.get();
    }
    // Without its kit the command might wait for ever.
    child.signal(SIGTERM);
    if (status.wait_for(5s) == std::future_status::timeout) {
        child.signal(SIGKILL);
    }
    return exit_failure;
}

int exec_command(const SessionArguments& arguments, const std::vector<std::string>& command) {
    if (command.empty()) {
        throw InputError("exec needs a command after --, as in: vkit exec -- pytest");
    }
    SessionOptions options = arguments.options(LogLevel::warnings);
    if (options.control == "-") {
        throw InputError(
            "exec cannot take --control -: standard input and output are the command's");
    }
    reserve_standard_streams();

    const StopSignals signals;
    const PrivateFolder folder;
    options.control = options.control.value_or(folder.path() / "control");
    // The pty's own name may change when the cable is plugged in again.
    if (!options.port.link && !options.port.device) {
        options.port.link = folder.path() / "port";
    }
    options.log_descriptor = STDERR_FILENO;
    options.greet = options.log_level >= LogLevel::traffic;
    options.watch_project = false;

    int status = exit_success;
    std::uint64_t warnings = 0;
    {
        Session session(options);
        ChildProcess child(command, host_variables(session, options));
        status = run_beside(session, child, signals);
        warnings = session.warning_count();
    }
    const int verdict = arguments.verdict(warnings);
    return status != exit_success ? status : verdict;
}

}  // namespace

void add_exec_command(CommandLine& line) {
    const auto arguments = std::make_shared<SessionArguments>();
    Subcommand command = line.add_wrapper(
        "exec", "Run a kit headless for as long as a command runs",
        [arguments](const auto& words) { return exec_command(*arguments, words); });
    arguments->declare(command);
    command.footer(
        "The command follows --, as in: vkit exec menu.toml -- pytest\n"
        "It gets VKIT_PORT and VKIT_CONTROL, and its exit status is vkit's.");
}

}  // namespace vkit
