#pragma once

#include "project/workbook/command_scan.hpp"

// What is wrong with a row, said of the cell at fault.
namespace vkit {

struct CellRemark {
    int column = 0;
    std::string text;
};

/// For cells whose first starts no command.
CellRemark explain_no_command(WireCells cells);

/// For the command that `scan` has read from `cells`. Empty if it is sound.
std::vector<CellRemark> find_faults(const CommandScan& scan, WireCells cells);

}  // namespace vkit
