#pragma once

#include "cli/shared_arguments.hpp"
#include "session/session.hpp"

namespace vkit {

/// The arguments that `run` and `exec` share.
struct SessionArguments : ArgumentGroup {
    SourceArguments source{
        *this, list("project", "SOURCE",
                    "TOML files, image folders or workbooks; without one, the built-in demo")};
    List settings = list("--set", "NAME=VALUE", "A setting from 'vkit kits'");
    Flag headless = flag("--headless", "Open no window");
    Flag blank = flag("--blank", "Start with erased memory, in place of the demo");
    Option flash = option("--flash", "FILE", "Keep the kit's memory in FILE, made if missing");
    Flag overwrite_flash =
        flag("--overwrite-flash", "Let the project, demo or --blank replace what FILE holds");

    Option link = option("--link", "PATH", "Make a symbolic link to the port");
    Option tcp = option("--tcp", "[HOST:]PORT", "Serve the port on a raw TCP socket too");
    Option rfc2217 = option("--rfc2217", "[HOST:]PORT", "Serve the port by RFC 2217 too");
    Option device = option("--device", "PATH", "Use a serial device in place of the pty");
    Option control =
        option("--control", "PATH",
               "Serve the control protocol on a socket; - is standard input and output");

    Option speed = option("--speed", "X", "Virtual seconds for each wall second");
    Flag fast_link =
        flag("--fast-link", "Spare the host the time that the wire and the flash take");
    Flag paused = flag("--paused", "Start at virtual time 0, with the clock stopped");

    List breakpoints =
        list("--break", "SPEC",
             "Pause at warning[:CODE], refusal, command:NAME, report:BYTES, shown:ADDRESS or "
             "written:ADDRESS");
    List faults = list("--fault", "SPEC", "Inject a fault, such as drop:rate=0.01");
    Option seed = option("--seed", "N", "The seed of the faults' random choices");
    Flag strict = flag("--strict", "Exit with status 1 if there was any warning");
    Option log = option("--log", "LEVEL", "What to print: all, traffic, warnings or none");
    Option vcd = option("--vcd", "FILE", "Write the pins as a waveform");
    List vcd_signals = list("--vcd-signals", "LIST",
                            "Only these signals or groups: uart, flash, spi, lcd, leds, contacts");
    Option record = option("--record", "FILE", "Write what happens as a scenario");

    /// Throws InputError.
    SessionOptions options(LogLevel default_log_level) const;

    /// The exit status of a session that has ended without an error, under --strict or not.
    int verdict(std::uint64_t warnings) const;
};

}  // namespace vkit
