#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "client/read_back.hpp"

namespace vkit {

/// Writes project.toml and images/ in `folder`, over any files of the same names. Returns what the
/// project could not capture, a sentence each; the file says the same. Throws Failure.
std::vector<std::string> write_dump(const KitContents& contents,
                                    const std::filesystem::path& folder);

}  // namespace vkit
