#pragma once

#include <exception>
#include <filesystem>
#include <span>
#include <string>

#include "project/project.hpp"

namespace vkit {

/// The one way in for what a user names: TOML files, folders, pictures and workbooks, as one
/// download in the order given. Pictures that are named in a row take one address each. There is a
/// slide show only if nothing but pictures is named. `paths` is not empty. Throws as
/// load_project().
Project load_sources(std::span<const std::filesystem::path> paths, const LoadOptions& options = {});

/// What would get past an error of load_sources().
Offer offer_of(const std::exception& error);

/// "pictures and attributes.csv", for a message.
std::string names_of(std::span<const std::filesystem::path> paths);

}  // namespace vkit
