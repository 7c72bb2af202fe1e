#pragma once

#include "project/loading.hpp"

namespace vkit {

/// Whether the name ends in .xlsx, .xlsm, .csv or .tsv, in any letter case.
bool has_workbook_extension(const std::filesystem::path& path);

/// Adds the commands of a Communicator workbook to the project.
void load_workbook(Loading& loading, const std::filesystem::path& path);

/// Whether a command that opens with `start` may go on with text, in which blanks count.
bool has_free_text(Controller controller, std::string_view start);

}  // namespace vkit
