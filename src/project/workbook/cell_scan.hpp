#pragma once

#include <vector>

#include "project/workbook/cell_fit.hpp"
#include "project/workbook/command_scanner.hpp"

namespace vkit {

using WireCells = std::span<const WireCell>;

/// An attempt to read one command from the start of some cells, as a controller would.
class CellScan {
public:
    enum class End { whole, inside_cell, refused, flawed, cut_short };

    CellScan(const ControllerSpec& controller, WireCells cells);

    /// Whether the opcode, a selector or an address of one byte was refused.
    bool is_foreign() const;

    /// A note can start like a command, as "(red)" does, but it does not go on like one.
    bool is_a_note() const;

    End end = End::cut_short;
    /// The cells that were looked at. Any fault showed in the last.
    std::size_t count = 0;
    /// More than one only if they all fill the first cell.
    std::vector<ScannedCommand> commands;
    CommandScanner scanner;
    /// The field of the last byte, if it had one.
    const Field* last_field = nullptr;

private:
    End take(const WireCell& cell);

    const ControllerSpec* controller_;
};

}  // namespace vkit
