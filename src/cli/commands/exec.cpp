#include <future>

#include "cli/session_arguments.hpp"
#include "core/error.hpp"
#include "os/folders.hpp"
#include "pty/modem_lines.hpp"
#include "pty/pseudo_terminal.hpp"

namespace vkit {
namespace {

/// Holds one run's link and control socket, so that any number can run side by side.
class PrivateFolder {
public:
    PrivateFolder() = default;
    PrivateFolder(const PrivateFolder&) = delete;
    PrivateFolder& operator=(const PrivateFolder&) = delete;
    ~PrivateFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(path_, ignored);
    }

    const std::filesystem::path& path() const { return path_; }

private:
    std::filesystem::path path_ = os::make_private_folder();
};

os::Variables host_variables(const Session& session, const SessionOptions& options) {
    // A real device has modem lines of its own.
    os::Variables variables = options.port.device ? os::Variables() : pty::modem_line_variables();
    variables["VKIT_PORT"] = session.port();
    variables["VKIT_CONTROL"] = std::filesystem::absolute(*options.control).string();
    return variables;
}

/// The exit status, before --strict has had its say.
int run_beside(Session& session, os::ChildProcess& child) {
    const os::StopListener listener([&](os::StopSignal signal) {
        if (!signal.from_terminal) {
            child.pass_on(signal);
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
    child.ask_to_stop();
    if (status.wait_for(5s) == std::future_status::timeout) {
        child.kill();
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
    os::reserve_standard_streams();
    os::catch_stop_signals();

    const PrivateFolder folder;
    options.control = options.control.value_or((folder.path() / "control").string());
    // The pty's own name may change when the cable is plugged in again.
    if (!options.port.link && !options.port.device && pty::has_pseudo_terminals()) {
        options.port.link = folder.path() / "port";
    }
    options.log_stream = os::StandardStream::errors;
    options.greet = options.log_level >= LogLevel::traffic;
    options.watch_project = false;

    int status = exit_success;
    std::uint64_t warnings = 0;
    {
        Session session(options);
        os::ChildProcess child(command, host_variables(session, options));
        status = run_beside(session, child);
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
