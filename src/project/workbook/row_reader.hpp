#pragma once

#include <optional>
#include <vector>

#include "project/workbook/row_faults.hpp"

namespace vkit {

/// What a row means to one controller.
struct RowReading {
    std::vector<ScannedCommand> commands;
    std::vector<CellRemark> errors;
    /// About the cells after the last command, which are not sent.
    std::optional<CellRemark> left_over;
    /// The row opens like a command, but like none of this controller's.
    bool is_foreign = false;
    /// It suits the controller only when that is set up for fewer switches.
    bool has_short_list = false;
};

/// `cells` are those before any comment, and one of them is not blank.
RowReading read_row(const ControllerSpec& controller, std::span<const SheetCell> cells);

}  // namespace vkit
