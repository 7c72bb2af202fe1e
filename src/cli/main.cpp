#include <exception>
#include <iostream>

#include "cli/command_line.hpp"
#include "cli/host_arguments.hpp"
#include "core/error.hpp"
#include "os/process.hpp"
#include "subcommands.hpp"

int main(int argc, char** argv) {
    const std::vector<std::string> arguments = vkit::os::start_program(argc, argv);
    try {
        vkit::CommandLine line;
        vkit::add_subcommands(line);
        const int status = line.run(arguments);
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
