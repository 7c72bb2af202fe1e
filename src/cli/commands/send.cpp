#include <fmt/core.h>

#include <algorithm>

#include "cli/host_arguments.hpp"
#include "cli/progress_bar.hpp"
#include "project/gate.hpp"
#include "project/sources.hpp"
#include "project/strings.hpp"

namespace vkit {
namespace {

struct SendArguments {
    SourceArguments source;
    PortArguments port;
    bool dry_run = false;
    bool erase = false;
    bool slide_show = false;
    bool no_verify = false;
    bool no_reboot = false;
};

int print_commands(const Project& project, bool erase) {
    const Delivery delivery = prepare_delivery(project);
    print_project_remarks(delivery.remarks);
    if (erase && project.kit->spec().has_erase_rule) {
        fmt::print("{}\n", to_hex(dialect_of(project.kit->controller).wipe()));
    }
    for (const Rehearsal::Step& step : delivery.rehearsal.steps) {
        fmt::print("{}\n", to_hex(step.command.bytes));
    }
    return exit_success;
}

void print_summary(const DownloadResult& result, const DownloadOptions& options) {
    std::string summary = result.erased ? "Erased, and sent " : "Sent ";
    summary += counted(result.sent, "command");
    if (result.skipped > 0) {
        summary += fmt::format(" ({} more were already stored)", result.skipped);
    }
    if (result.verified > 0) {
        summary += fmt::format("; verified {}", counted(result.verified, "download"));
    }
    fmt::print("{}{}.\n", summary, options.reboot ? "; rebooted" : "");
}

Project load_and_check(const SendArguments& arguments, const LoadOptions& options) {
    Project project = load_sources(arguments.source.paths(), options);
    prepare_delivery(project);
    return project;
}

/// Without --kit, a source may be right for whatever is on the port, although the guess is wrong.
bool suits_some_controller(const SendArguments& arguments, LoadOptions options) {
    return std::ranges::any_of(all_dialects(), [&](const Dialect* dialect) {
        options.kit = &dialect->spec().kits.front();
        try {
            load_and_check(arguments, options);
            return true;
        } catch (const InputError&) {
            return false;
        }
    });
}

/// Throws before the port is touched. Empty if only the controller can settle the matter.
std::optional<Project> load_before_connecting(const SendArguments& arguments,
                                              const LoadOptions& options) {
    try {
        return load_and_check(arguments, options);
    } catch (const ProjectError&) {
        if (options.kit != nullptr || !suits_some_controller(arguments, options)) {
            throw;
        }
        return std::nullopt;
    }
}

int send_sources(const SendArguments& arguments) {
    LoadOptions options = arguments.source.load_options();
    options.slide_show = arguments.slide_show;
    if (arguments.dry_run) {
        return print_commands(load_sources(arguments.source.paths(), options), arguments.erase);
    }
    if (!arguments.port.port) {
        throw InputError("give --port DEV, or --dry-run to print the commands");
    }
    const DetectOptions detect_options = arguments.port.detect_options();
    std::optional<Project> project = load_before_connecting(arguments, options);

    SerialClient line(*arguments.port.port);
    Conversation kit(line, detect_options);
    fmt::print("Found the {}.\n", describe(kit.identity(), line));
    flush_standard_output();
    if (!project || project->kit->controller != kit.controller()) {
        if (project && !project->kit_is_guess) {
            throw Failure(fmt::format("{} is for the {}, but {} has the {}; nothing was sent",
                                      arguments.source.words.front(),
                                      name_of(project->kit->controller), line.name(),
                                      name_of(kit.controller())));
        }
        options.kit = &default_kit(kit.controller());
        project = load_sources(arguments.source.paths(), options);
    }
    const Delivery delivery = prepare_delivery(*project, kit);
    print_project_remarks(delivery.remarks);

    const DownloadOptions download_options{.may_erase = arguments.erase,
                                           .verify = !arguments.no_verify,
                                           .reboot = !arguments.no_reboot};
    DownloadResult result;
    {
        ProgressBar progress;
        result = download(delivery.rehearsal, kit, download_options, progress);
    }
    print_summary(result, download_options);
    return exit_success;
}

}  // namespace

void add_send_command(CommandLine& line) {
    const auto arguments = std::make_shared<SendArguments>();
    Subcommand command = line.add("send", "Download a project, image folder or workbook to a kit",
                                  [arguments] { return send_sources(*arguments); });
    command.list("source", "SOURCE", arguments->source.words,
                 "A TOML file, a folder of images, or a workbook; several are sent in order",
                 Subcommand::Need::required);
    arguments->port.declare(command, Subcommand::Need::optional);
    command.flag("--erase", arguments->erase, "Allow erasing or overwriting what the kit holds");
    command.flag("--dry-run", arguments->dry_run, "Print each command in hex, and send nothing");
    command.flag("--slide-show", arguments->slide_show,
                 "Add attribute blocks that play a folder's images");
    command.flag("--no-verify", arguments->no_verify, "Do not read back what was written");
    command.flag("--no-reboot", arguments->no_reboot, "Do not reboot the kit at the end");
    arguments->source.declare(command);
}

}  // namespace vkit
