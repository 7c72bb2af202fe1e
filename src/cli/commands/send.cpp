#include <fmt/core.h>

#include "cli/printing.hpp"
#include "cli/progress_bar.hpp"
#include "cli/shared_arguments.hpp"
#include "project/sending.hpp"
#include "project/sources.hpp"
#include "project/validate.hpp"

namespace vkit {
namespace {

struct SendArguments : ArgumentGroup {
    List words = list("source", "SOURCE",
                      "A TOML file, a folder of images, or a workbook; several are sent in order",
                      Need::required);
    PortArguments port{*this, Need::optional};
    Flag erase = flag("--erase", "Allow erasing or overwriting what the kit holds");
    Flag dry_run = flag("--dry-run", "Print each command in hex, and send nothing");
    Flag slide_show = flag("--slide-show", "Add attribute blocks that play a folder's images");
    Flag no_verify = flag("--no-verify", "Do not read back what was written");
    Flag no_reboot = flag("--no-reboot", "Do not reboot the kit at the end");
    SourceArguments source{*this, words};
};

int print_commands(const Project& project, bool erase) {
    const Delivery delivery = prepare_delivery(project);
    print_project_remarks(delivery.remarks);
    if (erase && project.kit->spec().has_erase_rule) {
        print_output("{}\n", to_hex(dialect_of(project.kit->controller).wipe()));
    }
    for (const DryRun::Step& step : delivery.dry_run.steps) {
        print_output("{}\n", to_hex(step.command.bytes));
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
                          .on_found = print_found,
                          .on_remarks = print_project_remarks};
    std::string summary;
    {
        ProgressBar progress;
        summary = send_to_kit(order, progress);
    }
    print_output("{}\n", summary);
    return exit_success;
}

}  // namespace

Subcommand send_command() {
    return {"send", "Download a project, image folder or workbook to a kit", send_sources};
}

}  // namespace vkit
