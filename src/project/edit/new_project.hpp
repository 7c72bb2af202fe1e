#pragma once

#include <filesystem>

#include "controllers/catalogue.hpp"

namespace vkit {

/// Writes a small working project.toml in `folder`, which is made if need be, and returns its path.
/// Throws InputError if there is one already, and Failure.
std::filesystem::path create_project(const std::filesystem::path& folder, const Kit& kit);

}  // namespace vkit
