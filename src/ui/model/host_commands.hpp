#pragma once

#include <vector>

#include "controllers/board.hpp"

// What the window sends when it plays the host.
namespace vkit::ui {

/// An entry of the command picker.
struct OfferedCommand {
    const CommandSpec* spec = nullptr;  // an entry of a constant table
    /// What goes around it: a set-up option of the C1603 stands between 26 and 58.
    Bytes before;
    Bytes after;

    std::string syntax() const;
    Bytes wrap(ByteSpan wire) const;
};

std::vector<OfferedCommand> offered_commands(const Board& board);

/// What the list shows before a command's name: its opcode, and its selectors too if another
/// command would look the same.
std::string list_prefix(const OfferedCommand& offer, const std::vector<OfferedCommand>& offers);

/// How many switches a unit has been told that it has, and so how long its lists are.
int switches_in_use(const Board& board, int unit);

/// `command`, after the bytes that select a unit if its multi-drop flag is set.
Bytes addressed_to(const Board& board, int unit, ByteSpan command);

/// Puts a stored address on one switch, and leaves the others' pictures. `index` counts on through
/// the units. Empty for the bare switch, which stores nothing.
Bytes show_page_command(const Board& board, int index, int address);

}  // namespace vkit::ui
