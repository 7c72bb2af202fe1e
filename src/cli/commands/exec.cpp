#include "cli/host_run.hpp"
#include "cli/session_arguments.hpp"
#include "core/error.hpp"

namespace vkit {
namespace {

struct ExecArguments {
    SessionArguments session;
    bool window = false;
};

SessionOptions exec_options(const ExecArguments& arguments) {
    SessionOptions options = arguments.session.options(LogLevel::warnings);
    if (options.control == "-") {
        throw InputError(
            "exec cannot take --control -: standard input and output are the command's");
    }
    if (arguments.window && arguments.session.headless) {
        throw InputError("--window and --headless contradict each other; leave out one of them");
    }
    options.window = arguments.window;
    options.log_stream = os::StandardStream::errors;
    options.greet = options.log_level >= LogLevel::traffic;
    options.watch_project = false;
    return options;
}

int exec_command(const ExecArguments& arguments, const std::vector<std::string>& command) {
    if (command.empty()) {
        throw InputError("exec needs a command after --, as in: vkit exec -- pytest");
    }
    const HostRun run{.session = exec_options(arguments), .command = command};
    os::reserve_standard_streams();
    os::catch_stop_signals();

    const HostOutcome outcome = run_host(run);
    const int verdict = arguments.session.verdict(outcome.warnings);
    return outcome.status != exit_success ? outcome.status : verdict;
}

}  // namespace

void add_exec_command(CommandLine& line) {
    const auto arguments = std::make_shared<ExecArguments>();
    Subcommand command = line.add_wrapper(
        "exec", "Run a kit for as long as a command runs",
        [arguments](const auto& words) { return exec_command(*arguments, words); });
    arguments->session.declare(command);
    command.flag("--window", arguments->window, "Show the window; closing it stops the command");
    command.footer(
        "The command follows --, as in: vkit exec menu.toml -- pytest\n"
        "It gets VKIT_PORT and VKIT_CONTROL, and its exit status is vkit's.");
}

}  // namespace vkit
