#pragma once

#include "project/workbook/cell_scan.hpp"

// What is wrong with a row, said of the cell at fault.
namespace vkit {

/// For cells whose first starts no command.
CellRemark explain_no_command(WireCells cells);

/// For the command that `scan` has read from `cells`. Empty if it is sound.
std::vector<CellRemark> find_faults(const ControllerSpec& controller, const CellScan& scan,
                                    WireCells cells);

/// The start of what the cell shows, in quotes.
std::string quoted_cell(const WireCell& cell);

}  // namespace vkit
