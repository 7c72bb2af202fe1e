#pragma once

#include <filesystem>
#include <string>

#include "project/design.hpp"

namespace vkit {

/// A project as it was read, before it is given addresses.
struct Artwork {
    /// It has no commands or placements.
    Project project;
    Design design;
};

/// As load_project(), but it takes the bare switch as a kit, and no workbook.
Artwork load_artwork(const std::filesystem::path& path, LoadOptions options);

/// Every picture as an array for firmware in C or C++. Each identifier starts with `stem`. Throws
/// InputError if there is no picture.
std::string c_header_of(const Artwork& artwork, std::string_view stem);

}  // namespace vkit
