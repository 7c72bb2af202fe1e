#include <exception>

#include "cli/command_line.hpp"
#include "cli/printing.hpp"
#include "core/error.hpp"
#include "os/process.hpp"
#include "os/terminal.hpp"
#include "subcommands.hpp"

namespace {

int run_command_line(const std::vector<std::string>& arguments) {
    try {
        const int status = vkit::run_subcommand(vkit::all_subcommands(), arguments);
        vkit::flush_standard_output();
        return status;
    } catch (const vkit::InputError& error) {
        vkit::print_message("vkit: {}\n", error.what());
        return vkit::exit_bad_input;
    } catch (const std::exception& error) {
        vkit::print_message("vkit: {}\n", error.what());
        return vkit::exit_failure;
    }
}

}  // namespace

int main(int argc, char** argv) {
    const int status = run_command_line(vkit::os::start_program(argc, argv));
    if (status != vkit::exit_success) {
        vkit::os::keep_error_in_view();
    }
    return status;
}
