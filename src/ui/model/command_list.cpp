#include "ui/model/command_list.hpp"

#include <algorithm>

namespace vkit::ui {

std::string ListedCommand::syntax() const {
    return before.empty() ? spec->syntax()
                          : to_hex(before, " ") + ' ' + spec->syntax() + ' ' + to_hex(after, " ");
}

Bytes ListedCommand::wrap(ByteSpan wire) const {
    Bytes whole = before;
    append(whole, wire);
    append(whole, after);
    return whole;
}

std::vector<ListedCommand> listed_commands(const Board& board) {
    std::vector<ListedCommand> listed;
    for (const CommandSpec& spec : board.commands()) {
        listed.push_back({&spec});
    }
    const SetupMode& setup = board.spec().setup;
    for (const CommandSpec* option : setup.whole_options) {
        listed.push_back({option, setup.enter, setup.leave});
    }
    return listed;
}

std::string list_prefix(const ListedCommand& command, const std::vector<ListedCommand>& listed) {
    const auto looks_the_same = [&](const ListedCommand& other) {
        return other.before == command.before && other.spec->opcode == command.spec->opcode &&
               std::string_view(other.spec->name) == command.spec->name;
    };
    if (std::ranges::count_if(listed, looks_the_same) > 1) {
        const std::string syntax = command.syntax();
        return syntax.substr(0, syntax.find(" \""));
    }
    return to_hex(command.before) + (command.before.empty() ? "" : " ") +
           hex_number(command.spec->opcode, 2);
}

}  // namespace vkit::ui
