// The system's own file dialogs. Call them on the window's thread, which they hold until the user
// has answered. Each gives no path for Cancel, and no list at all if the system has no dialog.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace vkit::os {

using ChosenFiles = std::vector<std::filesystem::path>;

/// For files or a folder.
std::optional<ChosenFiles> choose_to_open(const std::string& title);
/// For one file. `name` is the one to offer.
std::optional<ChosenFiles> choose_to_save(const std::string& title, const std::string& name);

}  // namespace vkit::os
