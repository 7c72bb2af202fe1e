#include "cli/session_arguments.hpp"

#include <fmt/core.h>

#include <cmath>
#include <iostream>

#include "cli/trial.hpp"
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

void SessionArguments::declare(Subcommand& command) {
    command.list("project", "SOURCE", source.words,
                 "TOML files, image folders or workbooks; without one, the built-in demo");
    source.declare(command);
    command.list("--set", "NAME=VALUE", settings, "A setting from 'vkit kits'");
    command.flag("--headless", headless, "Open no window");
    command.flag("--blank", blank, "Start with erased memory, in place of the demo");
    command.option("--flash", "FILE", flash, "Keep the kit's memory in FILE, made if missing");
    command.flag("--overwrite-flash", overwrite_flash,
                 "Let the project, demo or --blank replace what FILE holds");

    command.option("--link", "PATH", link, "Make a symbolic link to the port");
    command.option("--tcp", "[HOST:]PORT", tcp, "Serve the port on a raw TCP socket too");
    command.option("--rfc2217", "[HOST:]PORT", rfc2217, "Serve the port by RFC 2217 too");
    command.option("--device", "PATH", device, "Use a serial device in place of the pty");
    command.option("--control", "PATH", control,
                   "Serve the control protocol on a socket; - is standard input and output");

    command.option("--speed", "X", speed, "Virtual seconds for each wall second");
    command.flag("--fast-link", fast_link,
                 "Spare the host the time that the wire and the flash take");
    command.flag("--paused", paused, "Start at virtual time 0, with the clock stopped");

    command.list("--break", "SPEC", breakpoints,
                 "Pause at warning[:CODE], refusal, command:NAME, report:BYTES, shown:ADDRESS or "
                 "written:ADDRESS");
    command.list("--fault", "SPEC", faults, "Inject a fault, such as drop:rate=0.01");
    command.option("--seed", "N", seed, "The seed of the faults' random choices");
    command.flag("--strict", strict, "Exit with status 1 if there was any warning");
    command.option("--log", "LEVEL", log, "What to print: all, traffic, warnings or none");
    command.option("--vcd", "FILE", vcd, "Write the pins as a waveform");
    command.list("--vcd-signals", "LIST", vcd_signals,
                 "Only these signals or groups: uart, flash, spi, lcd, leds, contacts");
    command.option("--record", "FILE", record, "Write what happens as a scenario");
}

SessionOptions SessionArguments::options(LogLevel default_log_level) const {
    if (overwrite_flash && !flash) {
        throw InputError("--overwrite-flash needs --flash FILE");
    }
    if (!vcd_signals.empty() && !vcd) {
        throw InputError("--vcd-signals needs --vcd FILE");
    }
    path_argument(control, "--control");
    const LoadOptions load = source.load_options();
    KitChoice choice{.kit = load.kit,
                     .sources = source.paths(),
                     .image = load.image,
                     .blank = blank,
                     .settings = settings,
                     .command_line = load.command_line};
    BenchOptions bench{.choice = std::move(choice),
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
    SessionOptions options{.bench = std::move(bench),
                           .port = std::move(port),
                           .control = control,
                           .log_level = log ? parse_log_level(*log) : default_log_level};
    for (const std::string& spec : faults) {
        options.bench.faults.push_back(parse_fault(spec));
    }
    if (const std::optional<Trial> trial = Trial::inherited()) {
        trial->enrol(options);
    }
    return options;
}

int SessionArguments::verdict(std::uint64_t warnings) const {
    if (!strict || warnings == 0) {
        return exit_success;
    }
    std::cerr << "vkit: --strict: the host caused " << counted(warnings, "warning") << '\n';
    return exit_failure;
}

}  // namespace vkit
