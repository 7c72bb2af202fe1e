#include <fmt/core.h>

#include "cli/command_line.hpp"
#include "controllers/settings.hpp"
#include "core/collect.hpp"
#include "core/names.hpp"

namespace vkit {
namespace {

int list_kits(const ArgumentGroup& /*none*/) {
    fmt::print("Kits, for --kit NAME (any letter case)\n");
    for (const Kit& kit : all_kits()) {
        fmt::print("  {:<17} {:<9} {}\n", kit.name, name_of(kit.controller), kit.description);
    }

    fmt::print("\nSettings, for --set NAME=VALUE (the default comes first)\n");
    for (const SettingSpec& setting : all_settings()) {
        const auto controllers = collect<std::string>(
            setting.controllers, [](Controller each) { return name_of(each); });
        fmt::print("  {}  ({})\n      {}\n", setting.usage(), join(controllers, ", "),
                   setting.description);
    }
    return exit_success;
}

}  // namespace

Subcommand kits_command() {
    return {"kits", "List the kits, part numbers and settings", list_kits};
}

}  // namespace vkit
