#include <fmt/core.h>

#include "cli/command_line.hpp"
#include "project/edit/new_project.hpp"

namespace vkit {
namespace {

struct NewArguments {
    std::optional<std::string> folder;
    std::optional<std::string> kit;
};

int start_project(const NewArguments& arguments) {
    const Kit& kit = arguments.kit ? find_kit(*arguments.kit) : default_kit();
    const std::filesystem::path path = create_project(*arguments.folder, kit);
    fmt::print("Made {}, for the {}.\nOpen it with 'vkit run', and edit it in the Edit tab.\n",
               path.string(), kit.name);
    return exit_success;
}

}  // namespace

void add_new_command(CommandLine& line) {
    const auto arguments = std::make_shared<NewArguments>();
    Subcommand command = line.add("new", "Make a small working project to start from",
                                  [arguments] { return start_project(*arguments); });
    command.option("folder", "DIR", arguments->folder, "Its folder, which is made if need be",
                   Subcommand::Need::required);
    command.option("--kit", "NAME", arguments->kit, "A kit or part number from 'vkit kits'");
}

}  // namespace vkit
