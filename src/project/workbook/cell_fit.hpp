#pragma once

#include <span>
#include <string>
#include <vector>

#include "controllers/controller_spec.hpp"
#include "project/workbook/sheet.hpp"

// How a row's cells line up with a command's fields. The wire has no marks between fields, so a
// cell of the wrong length shifts all that follow. Only the cells show where that began.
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
};

struct CellRemark {
    int column = 0;
    std::string text;
};

/// A row read with one field in each cell, whatever the cell's length.
struct CellFit {
    /// Whether some command has such fields.
    bool found = false;
    /// The cells that it takes.
    std::size_t count = 0;
    /// Those of the wrong length. Lost zeros are not put back: the cell may be wrong in other ways.
    std::vector<CellRemark> misfits;
    bool only_lost_zeros = true;
};

/// The best fit among the controller's commands.
CellFit fit_cells(const ControllerSpec& controller, std::span<const WireCell> cells);

/// The first cell that has a part of one field of `command` and runs on into the next, or null.
const WireCell* first_straddling(const CommandSpec& command, std::span<const WireCell> cells);

}  // namespace vkit
