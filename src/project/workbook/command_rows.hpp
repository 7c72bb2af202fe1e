#pragma once

#include "project/loading.hpp"
#include "project/workbook/sheet.hpp"

namespace vkit {

/// The rows under a Communicator workbook's headings, without comments and without blank rows.
/// Throws InputError if the file is no such workbook.
std::vector<SheetRow> read_command_rows(Loading& loading, const std::filesystem::path& path);

}  // namespace vkit
