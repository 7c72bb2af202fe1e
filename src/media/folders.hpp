#pragma once

#include <filesystem>

namespace vkit {

/// With any folders that lead to it. An empty path is the current folder. Throws Failure.
void make_folder(const std::filesystem::path& folder);

}  // namespace vkit
