#include "cli/session_arguments.hpp"
#include "cli/windowed_run.hpp"
#include "os/signals.hpp"

namespace vkit {
namespace {

int run_kit(const SessionArguments& arguments) {
    SessionOptions options = arguments.options(LogLevel::traffic);
    options.window = !arguments.headless;
    options.log_stream =
        options.control == "-" ? os::StandardStream::errors : os::StandardStream::output;
    os::reserve_standard_streams();
    os::catch_stop_signals();

    std::uint64_t warnings = 0;
    {
        Session session(options);
        const os::StopListener listener([&](auto /*signal*/) { session.stop(); });
        if (!(options.window ? run_with_window(session) : session.run())) {
            return exit_failure;
        }
        warnings = session.warning_count();
    }
    return arguments.verdict(warnings);
}

}  // namespace

Subcommand run_command() {
    return {"run", "Run a kit on a virtual serial port, with its window", run_kit};
}

}  // namespace vkit
