#include "cli/session_arguments.hpp"

#include <fmt/core.h>

#include <cmath>

#include "cli/printing.hpp"
#include "cli/trial.hpp"
#include "core/collect.hpp"
#include "core/error.hpp"
#include "core/strings.hpp"

namespace vkit {
namespace {

double parse_speed(const std::string& text) {
    const double speed = parse_number<double>(text).value_or(0);
    if (std::isnan(speed) || speed < Pace::slowest || speed > Pace::fastest) {
        throw InputError(fmt::format("--speed takes a number from {:.6f} to {:.0f}, not '{}'",
                                     Pace::slowest, Pace::fastest, text));
    }
    return speed;
}

/// An unset shell variable must not pass for a file in the current folder.
std::optional<std::filesystem::path> path_argument(const std::optional<std::string>& text,
                                                   std::string_view name) {
    if (text && text->empty()) {
        throw InputError(fmt::format("{} is empty; it takes a path", name));
    }
    return text;
}

}  // namespace

SessionOptions SessionArguments::options(LogLevel default_log_level) const {
    if (overwrite_flash && !flash) {
        throw InputError("--overwrite-flash needs --flash FILE");
    }
    if (!vcd_signals.empty() && !vcd) {
        throw InputError("--vcd-signals needs --vcd FILE");
    }
    path_argument(control, "--control");
    KitChoice choice = source.kit_choice(settings);
    choice.blank = blank;
    EmulatorOptions emulator{.choice = std::move(choice),
                             .pace = {paused, speed ? parse_speed(*speed) : 1, fast_link},
                             .seed = seed ? parse_seed(*seed) : 0,
                             .flash = path_argument(flash, "--flash"),
                             .overwrite_flash = overwrite_flash,
                             .vcd = path_argument(vcd, "--vcd"),
                             .vcd_signals = vcd_signals,
                             .record = path_argument(record, "--record"),
                             .breakpoints = breakpoints};
    PortOptions port{path_argument(link, "--link"), path_argument(device, "--device"), tcp,
                     rfc2217};
    SessionOptions options{.emulator = std::move(emulator),
                           .port = std::move(port),
                           .control = control,
                           .log_level = log ? parse_log_level(*log) : default_log_level};
    options.emulator.faults = collect<Fault>(faults, parse_fault);
    if (const std::optional<Trial> trial = Trial::inherited()) {
        trial->enrol(options);
    }
    return options;
}

int SessionArguments::verdict(std::uint64_t warnings) const {
    if (!strict || warnings == 0) {
        return exit_success;
    }
    print_message("vkit: --strict: the host caused {}\n", counted(warnings, "warning"));
    return exit_failure;
}

}  // namespace vkit
