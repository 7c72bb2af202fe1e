#pragma once

#include <filesystem>
#include <optional>
#include <vector>

namespace vkit::os {

/// Where this user's programs keep their settings, each in a folder of its own.
std::optional<std::filesystem::path> settings_folder();

/// Where fonts are installed, perhaps in folders below these. Some may not exist.
std::vector<std::filesystem::path> font_folders();

/// The running program's file, where it was at the first call. Empty if it cannot be told.
std::filesystem::path program_path();

bool may_write_in(const std::filesystem::path& folder);

/// A new folder that only this user can enter, with a path short enough for listen_at(). Throws
/// Failure.
std::filesystem::path make_private_folder();

}  // namespace vkit::os
