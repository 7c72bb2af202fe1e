#include <fmt/core.h>

#include "cli/command_line.hpp"
#include "cli/printing.hpp"
#include "controllers/settings.hpp"
#include "core/collect.hpp"
#include "core/names.hpp"

namespace vkit {
namespace {

int list_kits(const ArgumentGroup& /*none*/) {
    print_output("Kits, for --kit NAME (any letter case)\n");
    for (const Kit& kit : all_kits()) {
        print_output("  {:<17} {:<9} {}\n", kit.name, name_of(kit.controller), kit.description);
    }

    print_output("\nSettings, for --set NAME=VALUE (the default comes first)\n");
    for (const SettingSpec& setting : all_settings()) {
        const auto controllers = collect<std::string>(
            setting.controllers, [](Controller each) { return name_of(each); });
        print_output("  {}  ({})\n      {}\n", setting.usage(), join(controllers, ", "),
                     setting.description);
    }
    return exit_success;
}

}  // namespace

Subcommand kits_command() {
    return {"kits", "List the kits, part numbers and settings", list_kits};
}

}  // namespace vkit
