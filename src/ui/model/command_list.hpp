#pragma once

#include <vector>

#include "controllers/board.hpp"

// What the window sends when it plays the host.
namespace vkit::ui {

/// An entry of the command picker.
struct ListedCommand {
    const CommandSpec* spec = nullptr;  // an entry of a constant table
    /// What goes around it: an option stands between the bytes that enter and leave set-up.
    Bytes before;
    Bytes after;

    std::string syntax() const;
    Bytes wrap(ByteSpan wire) const;
};

std::vector<ListedCommand> listed_commands(const Board& board);

/// What the list shows before a command's name: its opcode, and its selectors too if another
/// command would look the same.
std::string list_prefix(const ListedCommand& command, const std::vector<ListedCommand>& listed);

}  // namespace vkit::ui
