#pragma once

#include "project/design.hpp"
#include "project/loading.hpp"

namespace vkit {

/// The version of the format in docs/projects.md.
inline constexpr int project_format_version = 1;

/// Reads a TOML project and its images. Mistakes become errors of the load.
Design read_design(Loading& loading, const std::filesystem::path& path);

}  // namespace vkit
