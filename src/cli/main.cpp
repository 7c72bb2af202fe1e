#include <csignal>
#include <exception>
#include <iostream>

#include "cli/command_line.hpp"
#include "cli/host_arguments.hpp"
#include "core/error.hpp"
#include "subcommands.hpp"

int main(int argc, char** argv) {
    // A closed pipe or a file-size limit must come back as an error that can be reported.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    try {
        vkit::CommandLine line;
        vkit::add_subcommands(line);
        const int status = line.run({argv + 1, argv + argc});
        vkit::flush_standard_output();
        return status;
    } catch (const vkit::InputError& error) {
        std::cerr << "vkit: " << error.what() << '\n';
        return vkit::exit_bad_input;
    } catch (const std::exception& error) {
        std::cerr << "vkit: " << error.what() << '\n';
        return vkit::exit_failure;
    }
}
