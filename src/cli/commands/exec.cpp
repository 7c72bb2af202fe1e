
#include "cli/every_reading.hpp"
#include "cli/printing.hpp"
#include "core/error.hpp"
#include "pty/pseudo_terminal.hpp"

namespace vkit {
namespace {

struct ExecArguments : ArgumentGroup {
    SessionArguments session{*this};
    Flag window = flag("--window", "Show the window; closing it stops the command");
    Option far_end =
        option("--far-end", "PORT",
               "With --device, the other end of its cable, which VKIT_PORT then names");
    Flag usb = flag("--usb", "Show the command the kit as /dev/ttyACM*, with the USB id 04D8:00DF");
    Flag every_reading = flag("--every-reading",
                              "Run the command again under each other reading of the kit's manual");
    Option time_limit = option("--time-limit", "TIME",
                               "With --every-reading, fail a run that takes longer, such as 90s");
    List command = wrapped_command();
    const char* footer =
        "The command follows --, as in: vkit exec menu.toml -- pytest\n"
        "It gets VKIT_PORT and VKIT_CONTROL, and its exit status is vkit's.";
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
    if (arguments.usb && options.port.device) {
        throw InputError(
            "--usb shows the kit's pty as a USB port, and with --device there is none");
    }
    if (arguments.far_end && !options.port.device) {
        throw InputError("--far-end needs --device");
    }
    if (options.port.device && !arguments.far_end && !pty::has_pseudo_terminals()) {
        print_message(
            "vkit: the command cannot open {}, which is the kit's; give VKIT_PORT the pair's other "
            "port with --far-end\n",
            options.port.device->string());
    }
    options.port.far_end = arguments.far_end;
    options.window = arguments.window;
    options.log_stream = os::StandardStream::errors;
    options.greet = options.log_level >= LogLevel::traffic;
    options.watch_project = false;
    return options;
}

std::optional<Duration> time_limit_of(const ExecArguments& arguments) {
    if (!arguments.time_limit) {
        return std::nullopt;
    }
    if (!arguments.every_reading) {
        throw InputError("--time-limit needs --every-reading");
    }
    const Duration limit = parse_duration(*arguments.time_limit);
    if (limit <= 0s || limit > 24h) {
        throw InputError("--time-limit takes a time above 0s and of at most a day, such as 90s");
    }
    return limit;
}

std::unique_ptr<pty::UsbDevice> usb_device_for_host() {
    std::unique_ptr<pty::UsbDevice> usb = pty::make_usb_device();
    for (const std::string& twin : usb->twins()) {
        print_message(
            "vkit: the virtual kit is {}, but {} has the same USB id, and the command may choose "
            "that one\n",
            usb->path(), twin);
    }
    return usb;
}

int exec_host(const ExecArguments& arguments) {
    if (arguments.command.empty()) {
        throw InputError("exec needs a command after --, as in: vkit exec -- pytest");
    }
    HostRun run{.session = exec_options(arguments),
                .command = arguments.command,
                .time_limit = time_limit_of(arguments)};
    os::reserve_standard_streams();
    const std::unique_ptr<pty::UsbDevice> usb = arguments.usb ? usb_device_for_host() : nullptr;
    run.session.port.usb = usb.get();
    os::catch_stop_signals();

    if (arguments.every_reading) {
        return try_every_reading(run, arguments.session);
    }
    const HostOutcome outcome = run_host(run);
    const int verdict = arguments.session.verdict(outcome.warnings);
    return outcome.status != exit_success ? outcome.status : verdict;
}

}  // namespace

Subcommand exec_command() {
    return {"exec", "Run a kit for as long as a command runs", exec_host};
}

}  // namespace vkit
