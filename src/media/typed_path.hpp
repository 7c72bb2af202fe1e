#pragma once

#include <filesystem>
#include <string>

// Paths that users write into their files, perhaps on Windows. Both functions throw InputError.
namespace vkit {

/// Takes \ for /.
std::filesystem::path typed_path(std::string text);

/// The path with each name that does not exist replaced by the one that differs only in letter
/// case. From the first name that has no such match, it is left as it is.
std::filesystem::path as_spelled_on_disk(const std::filesystem::path& path);

}  // namespace vkit
