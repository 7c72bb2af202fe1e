#include "project/preload.hpp"

#include <algorithm>

#include "controllers/c1603/protocol.hpp"
#include "host/board_line.hpp"
#include "host/conversation.hpp"
#include "host/encoding.hpp"

namespace vkit {
namespace {

[[noreturn]] void reject(const Project& project, const HostCommand& command, std::string cause,
                         const std::vector<Warning>& warnings) {
    const auto reason = std::ranges::find_if(warnings, [](const Warning& warning) {
        return warning.code == WarningCode::bad_command || warning.code == WarningCode::bad_data ||
               warning.code == WarningCode::timeout;
    });
    if (reason != warnings.end()) {
        cause += ": " + reason->message();
    }
    std::vector<Remark> remarks = project.remarks;
    remarks.push_back({Remark::Level::error, command.origin, std::move(cause)});
    throw ProjectError(std::move(remarks), project.sources);
}

void download_to_unit(const Project& project, BoardLine& line, std::optional<Byte> unit,
                      std::vector<Remark>& remarks) {
    Conversation conversation(line, {.unit = unit});
    for (const HostCommand& command : project.commands) {
        if (unit && encoding::sets_unit_id(command.bytes)) {
            continue;
        }
        line.warnings.clear();
        try {
            conversation.ask(unit ? encoding::keeping_multi_drop(command.bytes) : command.bytes);
        } catch (const Failure& failure) {
            reject(project, command, failure.what(), line.warnings);
        }
        for (const Warning& warning : line.warnings) {
            remarks.push_back({Remark::Level::warning, command.origin, warning.message()});
        }
    }
}

}  // namespace

Rehearsal rehearse(const Project& project, const Settings& settings) {
    Rehearsal result{Board(*project.kit, settings).all_storage()};
    // Blank units all answer at once, so each is taken off the bus to be loaded.
    Settings alone = settings;
    alone.units = 1;
    for (std::size_t unit = 0; unit < result.storage.size() && !project.commands.empty(); ++unit) {
        BoardLine line{Board(*project.kit, alone, {result.storage[unit]})};
        const Byte id = low_byte(c1603::default_unit_id + unit);
        download_to_unit(project, line, settings.units > 1 ? std::optional(id) : std::nullopt,
                         result.warnings);
        result.storage[unit] = line.board.storage();
    }
    return result;
}

std::vector<Memory> preload(const Project& project, const Settings& settings) {
    return rehearse(project, settings).storage;
}

}  // namespace vkit
