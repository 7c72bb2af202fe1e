#pragma once

#include "cli/command_line.hpp"
#include "client/conversation.hpp"
#include "emulator/contents.hpp"

// Groups of options that several subcommands share. Reading their values throws InputError.
namespace vkit {

/// What to load and how: the sources, --kit, and the options for image files.
struct SourceArguments : ArgumentGroup {
    /// The sources, which each subcommand declares in its own words.
    List words;
    Option kit =
        option("--kit", "NAME", "A kit or part number from 'vkit kits'; by default, the source's");
    Flag fit = flag("--fit", "Scale images of another size to fit");
    Option threshold = option("--threshold", "1..255", "Pixels darker than this are dark (128)");
    Flag dither = flag("--dither", "Render greys as patterns of dots");
    Flag invert = flag("--invert", "Swap dark and light");
    Flag alpha = flag("--alpha", "Draw whatever is opaque as dark, as a white icon needs");

    std::vector<std::filesystem::path> paths() const;
    LoadOptions load_options() const;
    KitChoice kit_choice(List settings) const;
};

/// How to reach a kit.
struct PortArguments : ArgumentGroup {
    Need port_need;
    Option port = option("--port", "DEV", "The kit's serial device", port_need);
    Option baud = option("--baud", "RATE", "Try only this baud rate");
    Option unit = option("--unit", "ID", "A C1603's id on a multi-drop bus, in hex");

    DetectOptions detect_options() const;
};

/// Hex digits, with or without 0x.
std::optional<int> hex_argument(std::string_view text);

/// "Found the s02g1, firmware 1.0, at 115200 baud on /dev/ttyACM0."
void print_found(const Identity& identity, const SerialLine& line);

/// On standard error.
void print_project_remarks(const std::vector<Remark>& remarks);

/// Throws InputError if writing `output` would destroy one of a project's `sources`.
void check_not_a_source(const std::filesystem::path& output,
                        const std::vector<std::filesystem::path>& sources);

}  // namespace vkit
