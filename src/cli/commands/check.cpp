#include <fmt/core.h>

#include <algorithm>

#include "cli/shared_arguments.hpp"
#include "core/strings.hpp"
#include "project/gate.hpp"
#include "project/sources.hpp"

namespace vkit {
namespace {

struct CheckArguments : ArgumentGroup {
    List words = list("project", "SOURCE",
                      "A TOML file, a folder of images, or a workbook; several load in order",
                      Need::required);
    SourceArguments source{*this, words};
    List settings = list("--set", "NAME=VALUE",
                         "A setting from 'vkit kits'; firmware=manual leaves out 1.9's warnings");
    Flag strict = flag("--strict", "Fail on warnings too");
};

void print_address_map(const Project& project) {
    const ControllerSpec& spec = project.kit->spec();
    std::size_t name_width = 0;
    for (const Placement& placement : project.placements) {
        name_width = std::max(name_width, placement.name.size());
    }
    int used = 0;
    for (const Placement& placement : project.placements) {
        std::string range = spec.address_text(placement.first);
        if (placement.last != placement.first) {
            range += "-" + spec.address_text(placement.last);
        }
        const std::string line =
            fmt::format("{:<9}  {:<{}}  {}", range, placement.name, name_width, placement.detail);
        fmt::print("{}\n", without_blanks(line));
        used += placement.last - placement.first + 1;
    }
    std::size_t bytes = 0;
    for (const HostCommand& command : project.commands) {
        bytes += command.bytes.size();
    }
    fmt::print("{}: {} of {} addresses, {}, {}\n", project.kit->name, used, spec.last_address,
               counted(project.commands.size(), "command"), counted(bytes, "byte"));
}

int check_project(const CheckArguments& arguments) {
    LoadOptions options = arguments.source.load_options();
    options.slide_show = false;
    try {
        const Project project = load_sources(arguments.source.paths(), options);
        const Settings settings = make_settings(project.kit->controller, arguments.settings);
        std::vector<Remark> remarks = admit(project, settings).remarks;
        const std::string other_firmware =
            fmt::format("{}={}", firmware_setting, project.kit->spec().firmwares.back().name);
        if (settings.firmware != 0 || !excludes(arguments.settings, other_firmware)) {
            std::ranges::move(firmware_differences(project), std::back_inserter(remarks));
        }
        print_project_remarks(remarks);
        const auto warnings = std::ranges::count(remarks, Remark::Level::warning, &Remark::level);
        print_address_map(project);
        return arguments.strict && warnings > 0 ? exit_failure : exit_success;
    } catch (const ProjectError& error) {
        print_project_remarks(error.remarks);
        return exit_failure;
    }
}

}  // namespace

Subcommand check_command() {
    return {"check", "Report mistakes in a project, and what it will occupy", check_project};
}

}  // namespace vkit
