#pragma once

#include <span>
#include <string>
#include <vector>

#include "controllers/command_reader.hpp"
#include "controllers/controller_spec.hpp"
#include "project/workbook/sheet.hpp"

namespace vkit {

/// A cell as bytes, one for each character.
struct WireCell {
    const SheetCell* source = nullptr;
    std::string text;
    /// The blanks on either side of `text`, which are sent only as part of a key's text.
    std::string before;
    std::string after;
    std::string flaw;

    bool is_hex() const;
    /// The start of what the cell shows, in quotes.
    std::string quoted() const;
};

using WireCells = std::span<const WireCell>;

struct ScannedCommand {
    Bytes bytes;
    /// For set-up mode, its last option.
    const CommandSpec* spec = nullptr;
    Arguments arguments;
    /// Of the cell that it starts in.
    int column = 0;
};

/// An attempt to read one command from the start of some cells, as the controller would. Set-up
/// mode with all its options is one command. A list with an entry for each switch may be as long as
/// the most switches need.
class CommandScan {
public:
    enum class End { whole, inside_cell, refused, flawed, cut_short };

    CommandScan(const ControllerSpec& target, WireCells cells);

    /// The command or option being read, or the first that it may still be. Needs a byte taken.
    const CommandSpec& spec() const { return set_->specs()[reader_.command()]; }
    /// Whether the next byte is taken as it is, even a blank.
    bool in_text() const;
    /// Whether this is a whole command for fewer switches than the most.
    bool has_short_list() const;
    /// Whether the opcode, a selector or an address of one byte was refused.
    bool is_foreign() const;
    /// A note can start like a command, as "(red)" does, but it does not go on like one.
    bool is_a_note() const;
    /// After `refused`.
    std::string refusal() const;

    const ControllerSpec* controller;
    End end = End::cut_short;
    /// The cells that were looked at. Any fault showed in the last.
    std::size_t count = 0;
    /// More than one only if they all fill the first cell.
    std::vector<ScannedCommand> commands;
    /// The bytes of the last command, as far as it came.
    Bytes wire;
    /// The fields of the last byte and of the next, if they have any.
    const Field* last_field = nullptr;
    const Field* next_field = nullptr;

private:
    End take_cell(const WireCell& cell, int first_column);
    CommandReader::Status take_byte(Byte byte);
    /// What has come of a list with an entry for each switch.
    ByteSpan list_digits() const;

    const CommandSet* set_;
    CommandReader reader_;
};

/// The characters that a field takes. A counted string may take more, and a list fewer.
std::size_t wire_width(const Field& field);

}  // namespace vkit
