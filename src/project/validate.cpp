#include "project/validate.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "project/compile/compiler.hpp"

namespace vkit {
namespace {

/// With `on_bus`, the board stays a unit of a multi-drop bus.
Delivery validate_commands(const Project& project, std::span<const HostCommand> commands,
                           const Board& board, bool on_bus) {
    const Dialect& dialect = dialect_of(project.kit->controller);
    std::vector<HostCommand> for_bus;
    for (const HostCommand& command : on_bus ? commands : commands.first(0)) {
        for_bus.push_back({dialect.keeping_on_bus(command.bytes), command.origin});
    }
    Delivery delivery{.remarks = project.remarks};
    try {
        delivery.dry_run = on_bus ? make_dry_run(for_bus, board, dialect.unit_id(board.storage()))
                                  : make_dry_run(commands, board);
    } catch (const Rejection& rejection) {
        const auto& [origin, text] = rejection.objection;
        delivery.remarks.push_back({Remark::Level::error, origin, text});
        throw ProjectError(std::move(delivery.remarks), project.sources);
    }
    delivery.dry_run.whole_memory = project.whole_memory;
    // A workbook's lists are for the switches that the kit has in use.
    delivery.dry_run.needs_all_switches &= !project.verbatim;
    for (const auto& [origin, text] : delivery.dry_run.warnings) {
        delivery.remarks.push_back({Remark::Level::warning, origin, text});
    }
    return delivery;
}

Delivery validate_with(int switches, const Project& project, bool on_bus = false) {
    const Board board = dialect_of(project.kit->controller).blank_board(*project.kit, switches);
    return validate_commands(project, project.commands, board, on_bus);
}

int switches_fitted(const Project& project) {
    return static_cast<int>(project.kit->parts.size());
}

}  // namespace

ValidatedProject validate(const Project& project, const Settings& settings) {
    ValidatedProject validated{Board(*project.kit, settings).all_storage(), project.remarks};
    if (project.commands.empty()) {
        return validated;
    }
    // Blank units all answer at once, so each is taken off the bus to be loaded, and keeps its id.
    const bool on_bus = settings.units > 1;
    Settings alone = settings;
    alone.units = 1;
    std::vector<HostCommand> commands = project.commands;
    std::erase_if(commands, [&](const HostCommand& command) {
        return on_bus && dialect_of(project.kit->controller).sets_unit_id(command.bytes);
    });
    for (Memory& storage : validated.storage) {
        Delivery done =
            validate_commands(project, commands, Board(*project.kit, alone, {storage}), on_bus);
        storage = std::move(done.dry_run.storage);
        validated.remarks = std::move(done.remarks);
    }
    return validated;
}

std::vector<Remark> firmware_differences(const Project& project) {
    const ControllerSpec& spec = project.kit->spec();
    if (spec.firmwares.size() < 2) {
        return {};
    }
    const DryRun usual = make_dry_run(project.commands, Board(*project.kit));
    std::vector<Remark> remarks = compiler_of(spec.id).firmware_differences(project, usual);
    // Every firmware takes a download, so only other commands need to be tried.
    const bool only_downloads = std::ranges::all_of(
        usual.steps, [](const DryRun::Step& step) { return step.slot.has_value(); });
    for (int other = 1; other < std::ssize(spec.firmwares) && !only_downloads; ++other) {
        try {
            make_dry_run(project.commands, Board(*project.kit, {.firmware = other}));
        } catch (const Rejection& rejection) {
            const auto& [origin, text] = rejection.objection;
            remarks.push_back(
                {Remark::Level::warning, origin,
                 fmt::format("on firmware {}, {}", spec.firmwares[other].name, text)});
        }
    }
    return remarks;
}

Delivery prepare_delivery(const Project& project) {
    try {
        return validate_with(switches_fitted(project), project);
    } catch (const ProjectError&) {
        for (int switches = switches_fitted(project) - 1; project.verbatim && switches > 0;
             --switches) {
            try {
                return validate_with(switches, project);
            } catch (const ProjectError&) {
                continue;
            }
        }
        throw;
    }
}

Delivery prepare_delivery(const Project& project, Conversation& kit) {
    if (!project.verbatim) {
        return validate_with(switches_fitted(project), project, kit.options().unit.has_value());
    }
    const auto in_use = static_cast<int>(kit.dialect().addresses_shown(kit).size());
    return validate_with(in_use > 0 ? in_use : switches_fitted(project), project);
}

}  // namespace vkit
