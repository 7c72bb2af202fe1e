#include <fmt/core.h>

#include "cli/command_line.hpp"
#include "cli/printing.hpp"
#include "project/edit/new_project.hpp"

namespace vkit {
namespace {

struct NewArguments : ArgumentGroup {
    Option folder = option("folder", "DIR", "Its folder, which is made if need be", Need::required);
    Option kit = option("--kit", "NAME", "A kit or part number from 'vkit kits'");
};

int start_project(const NewArguments& arguments) {
    const Kit& kit = arguments.kit ? find_kit(*arguments.kit) : default_kit();
    const std::filesystem::path path = create_project(*arguments.folder, kit);
    print_output("Made {}, for the {}.\nOpen it with 'vkit run', and edit it in the Edit tab.\n",
                 path.string(), kit.name);
    return exit_success;
}

}  // namespace

Subcommand new_command() {
    return {"new", "Make a small working project to start from", start_project};
}

}  // namespace vkit
