#pragma once

#include "project/loading.hpp"

namespace vkit {

/// Whether the name ends in .xlsx, .xlsm, .csv or .tsv, in any letter case.
bool has_workbook_extension(const std::filesystem::path& path);

/// Whether the name or the content is a spreadsheet's, even of a kind that vkit has to refuse.
bool is_spreadsheet(ProjectFiles& files, const std::filesystem::path& path);

/// Adds the commands of a Communicator workbook to the project.
void load_workbook(Loading& loading, const std::filesystem::path& path);

}  // namespace vkit
