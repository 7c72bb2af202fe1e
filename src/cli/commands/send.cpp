#include <fmt/core.h>

#include "cli/host_arguments.hpp"
#include "cli/progress_bar.hpp"
#include "project/gate.hpp"
#include "project/sending.hpp"
#include "project/sources.hpp"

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

int send_sources(const SendArguments& arguments) {
    LoadOptions options = arguments.source.load_options();
    options.slide_show = arguments.slide_show;
    if (arguments.dry_run) {
        return print_commands(load_sources(arguments.source.paths(), options), arguments.erase);
    }
    if (!arguments.port.port) {
        throw InputError("give --port DEV, or --dry-run to print the commands");
    }
    const SendOrder order{.sources = arguments.source.paths(),
                          .port = *arguments.port.port,
                          .load = options,
                          .detect = arguments.port.detect_options(),
                          .download = {.may_erase = arguments.erase,
                                       .verify = !arguments.no_verify,
                                       .reboot = !arguments.no_reboot},
                          .on_found =
                              [](const Identity& identity, const SerialLine& line) {
                                  fmt::print("Found the {}.\n", describe(identity, line));
                                  flush_standard_output();
                              },
                          .on_remarks = print_project_remarks};
    std::string summary;
    {
        ProgressBar progress;
        summary = send_to_kit(order, progress);
    }
    fmt::print("{}\n", summary);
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
