#include "cli/shared_arguments.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/printing.hpp"
#include "core/strings.hpp"

namespace vkit {

std::vector<std::filesystem::path> SourceArguments::paths() const {
    // An unset shell variable must not pass for the current folder.
    if (std::ranges::count(words, "") > 0) {
        throw InputError("PROJECT is empty; it takes a path");
    }
    return {words.begin(), words.end()};
}

LoadOptions SourceArguments::load_options() const {
    LoadOptions options{.kit = kit ? &find_kit(*kit) : nullptr, .command_line = typed()};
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

KitChoice SourceArguments::kit_choice(List settings) const {
    const LoadOptions load = load_options();
    return {.kit = load.kit,
            .sources = paths(),
            .image = load.image,
            .settings = settings,
            .command_line = typed()};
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
        const int id = hex_argument(*unit).value_or(-1);
        if (id < 0 || id > 0xFF) {
            throw InputError("--unit takes one byte in hex, such as 41, not '" + *unit + "'");
        }
        options.unit = low_byte(id);
    }
    return options;
}

std::optional<int> hex_argument(std::string_view text) {
    return whole_number(text.substr(text.starts_with("0x") ? 2 : 0), 16);
}

void print_found(const Identity& identity, const SerialLine& line) {
    print_output("Found the {}, firmware {}, at {} baud on {}.\n", name_of(identity.controller),
                 identity.version, identity.baud, line.name());
    flush_standard_output();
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
        print_message("{}\n", remark.str());
    }
}

}  // namespace vkit
