#include "cli/host_arguments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <iostream>

#include "core/strings.hpp"

namespace vkit {

void SourceArguments::declare(Subcommand& command) {
    command_line = &command.typed();
    command.option("--kit", "NAME", kit,
                   "A kit or part number from 'vkit kits'; by default, the source's");
    command.flag("--fit", fit, "Scale images of another size to fit");
    command.option("--threshold", "1..255", threshold, "Pixels darker than this are dark (128)");
    command.flag("--dither", dither, "Render greys as patterns of dots");
    command.flag("--invert", invert, "Swap dark and light");
    command.flag("--alpha", alpha, "Draw whatever is opaque as dark, as a white icon needs");
}

std::vector<std::filesystem::path> SourceArguments::paths() const {
    // An unset shell variable must not pass for the current folder.
    if (std::ranges::count(words, "") > 0) {
        throw InputError("PROJECT is empty; it takes a path");
    }
    return {words.begin(), words.end()};
}

LoadOptions SourceArguments::load_options() const {
    LoadOptions options{.kit = kit ? &find_kit(*kit) : nullptr, .command_line = *command_line};
    options.image = {
        .fit = fit ? Fit::contain : Fit::exact, .dither = dither, .invert = invert, .alpha = alpha};
    if (threshold) {
        options.image.threshold = whole_number(*threshold).value_or(0);
        if (options.image.threshold < 1 || options.image.threshold > 255) {
            throw InputError("--threshold takes a number from 1 to 255, not '" + *threshold + "'");
        }
    }
    return options;
}

void PortArguments::declare(Subcommand& command, Subcommand::Need need) {
    command.option("--port", "DEV", port, "The kit's serial device", need);
    command.option("--baud", "RATE", baud, "Try only this baud rate");
    command.option("--unit", "ID", unit, "A C1603's id on a multi-drop bus, in hex");
}

DetectOptions PortArguments::detect_options() const {
    DetectOptions options;
    if (baud) {
        options.baud = whole_number(*baud);
        if (!options.baud) {
            throw InputError("--baud takes " + baud_rates_text() + ", not '" + *baud + "'");
        }
    }
    if (unit) {
        const int id = whole_number(unit->substr(unit->starts_with("0x") ? 2 : 0), 16).value_or(-1);
        if (id < 0 || id > 0xFF) {
            throw InputError("--unit takes one byte in hex, such as 41, not '" + *unit + "'");
        }
        options.unit = low_byte(id);
    }
    return options;
}

std::string describe(const Identity& identity, const SerialLine& line) {
    return fmt::format("{}, firmware {}, at {} baud on {}", name_of(identity.controller),
                       identity.version, identity.baud, line.name());
}

void check_not_a_source(const std::filesystem::path& output,
                        const std::vector<std::filesystem::path>& sources) {
    for (const std::filesystem::path& source : sources) {
        if (std::error_code missing; std::filesystem::equivalent(output, source, missing)) {
            throw InputError("cannot write to " + output.string() + ": it is part of the project");
        }
    }
}

void print_project_remarks(const std::vector<Remark>& remarks) {
    for (const Remark& remark : remarks) {
        std::cerr << remark.str() << '\n';
    }
}

void flush_standard_output() {
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
        throw Failure("cannot write to standard output");
    }
}

}  // namespace vkit
