#pragma once

#include "cli/command_line.hpp"
#include "host/conversation.hpp"
#include "project/project.hpp"

// Groups of options that several subcommands share. Reading their values throws InputError.
namespace vkit {

/// What to load and how: the sources, --kit, and the options for image files.
struct SourceArguments {
    /// The sources, which each subcommand declares in its own words.
    std::vector<std::string> words;
    std::optional<std::string> kit;
    bool fit = false;
    std::optional<std::string> threshold;
    bool dither = false;
    bool invert = false;
    bool alpha = false;

    const std::vector<std::string>* command_line = nullptr;

    void declare(Subcommand& command);
    std::vector<std::filesystem::path> paths() const;
    LoadOptions load_options() const;
};

/// How to reach a kit: --port, --baud and --unit.
struct PortArguments {
    std::optional<std::string> port;
    std::optional<std::string> baud;
    std::optional<std::string> unit;

    void declare(Subcommand& command, Subcommand::Need need);
    DetectOptions detect_options() const;
};

/// "s02g1, firmware 1.0, at 115200 baud on /dev/ttyACM0".
std::string describe(const Identity& identity, const SerialLine& line);

/// Throws InputError if writing `output` would destroy one of a project's `sources`.
void check_not_a_source(const std::filesystem::path& output,
                        const std::vector<std::filesystem::path>& sources);

/// On standard error.
void print_project_remarks(const std::vector<Remark>& remarks);

/// Throws Failure if what was printed could not be written.
void flush_standard_output();

}  // namespace vkit
