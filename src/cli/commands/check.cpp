#include <fmt/core.h>

#include <algorithm>

#include "cli/printing.hpp"
#include "cli/shared_arguments.hpp"
#include "core/strings.hpp"
#include "project/sources.hpp"
#include "project/validate.hpp"

namespace vkit {
namespace {

struct CheckArguments : ArgumentGroup {
    List words = list("project", "SOURCE",
                      "A TOML file, a folder of images, or a workbook; several load in order",
                      Need::required);
    SourceArguments source{*this, words};
    List settings = list("--set", "NAME=VALUE", "A setting from 'vkit kits'");
    Flag strict = flag(
        "--strict", "Fail on warnings too; on those of firmware 1.9 only with --set firmware=1.9");
};

void print_address_map(const Project& project) {
    const ControllerSpec& spec = project.kit->spec();
    std::size_t name_width = 0;
    for (const Placement& placement : project.placements) {
        name_width = std::max(name_width, printable(placement.name, "").size());
    }
    int used = 0;
    for (const Placement& placement : project.placements) {
        std::string range = spec.address_text(placement.first);
        if (placement.last != placement.first) {
            range += "-" + spec.address_text(placement.last);
        }
        const std::string line =
            fmt::format("{:<9}  {:<{}}  {}", range, printable(placement.name, ""), name_width,
                        placement.detail);
        print_output("{}\n", without_blanks(line));
        used += placement.last - placement.first + 1;
    }
    std::size_t bytes = 0;
    for (const HostCommand& command : project.commands) {
        bytes += command.bytes.size();
    }
    print_output("{}: {} of {} addresses, {}, {}\n", project.kit->name, used, spec.last_address,
                 counted(project.commands.size(), "command"), counted(bytes, "byte"));
}

int check_project(const CheckArguments& arguments) {
    LoadOptions options = arguments.source.load_options();
    options.slide_show = false;
    try {
        const Project project = load_sources(arguments.source.paths(), options);
        const Settings settings = make_settings(project.kit->controller, arguments.settings);
        const auto count_warnings = [](const std::vector<Remark>& remarks) {
            print_project_remarks(remarks);
            return std::ranges::count(remarks, Remark::Level::warning, &Remark::level);
        };
        auto warnings = count_warnings(validate(project, settings).remarks);
        const auto names_firmware = [](const std::string& assignment) {
            return assigns(assignment, firmware_setting);
        };
        if (settings.firmware != 0) {
            warnings += count_warnings(firmware_differences(project));
        } else if (std::ranges::none_of(arguments.settings, names_firmware)) {
            // These must not fail a project that passed before there was another firmware.
            print_project_remarks(firmware_differences(project));
        }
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
