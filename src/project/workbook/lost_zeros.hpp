#pragma once

#include <vector>

#include "project/loading.hpp"
#include "project/workbook/sheet.hpp"

namespace vkit {

/// Makes an error of each number that has lost leading zeros. `commands` holds only the cells that
/// are sent. The zeros are not put back: a spreadsheet also turns 01E1 into 10.
///
/// A row for the load's kit is judged by its command's fields. One for another controller is judged
/// by its like: the same column in rows with the same command.
void report_lost_zeros(const Sheet& commands, const std::string& name, Loading& loading);

}  // namespace vkit
