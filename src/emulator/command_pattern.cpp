#include "emulator/command_pattern.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/error.hpp"
#include "core/names.hpp"

namespace vkit {
namespace {

/// Those of its set-up mode included.
std::vector<std::string> command_names(const ControllerSpec& controller) {
    std::vector<std::string> names;
    for (const auto table : {controller.commands, controller.setup.options,
                             controller.setup.serial_options, controller.line_commands}) {
        for (const CommandSpec& command : table) {
            names.emplace_back(command.name);
        }
    }
    return names;
}

}  // namespace

CommandPattern::CommandPattern(const ControllerSpec& controller, const std::string& text) {
    const std::vector<std::string> names = command_names(controller);
    if (const auto named = std::ranges::find(names, lower_case(text), lower_case);
        named != names.end()) {
        name_ = *named;
        return;
    }
    try {
        start_ = parse_bytes(text);
    } catch (const InputError& error) {
        throw InputError(fmt::format(
            "'command' is neither a name that the method commands lists nor bytes ({}){}",
            error.what(), did_you_mean(lower_case(text), names)));
    }
    if (start_.empty()) {
        throw InputError("'command' is empty");
    }
}

bool CommandPattern::fits(const CommandSpec* spec, ByteSpan wire) const {
    return name_.empty() ? std::ranges::mismatch(start_, wire).in1 == start_.end()
                         : spec != nullptr && name_ == spec->name;
}

std::string CommandPattern::str() const {
    return name_.empty() ? format_bytes(start_) : "'" + name_ + "'";
}

}  // namespace vkit
