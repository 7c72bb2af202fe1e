#pragma once

#include <vector>

#include "controllers/board.hpp"

// What the window sends when it plays the host.
namespace vkit::ui {

/// An entry of the command picker.
struct OfferedCommand {
    const CommandSpec* spec = nullptr;  // an entry of a constant table
    /// What goes around it: an option stands between the bytes that enter and leave set-up.
    Bytes before;
    Bytes after;

    std::string syntax() const;
    Bytes wrap(ByteSpan wire) const;
};

std::vector<OfferedCommand> offered_commands(const Board& board);

/// What the list shows before a command's name: its opcode, and its selectors too if another
/// command would look the same.
std::string list_prefix(const OfferedCommand& offer, const std::vector<OfferedCommand>& offers);

}  // namespace vkit::ui
