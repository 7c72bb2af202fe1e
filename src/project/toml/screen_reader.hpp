#pragma once

#include "project/design.hpp"
#include "project/toml/document.hpp"

namespace vkit {

/// Reads [defaults], the [screen.NAME] tables and `start`. `folder` is the TOML file's. Returns
/// what [defaults] says of images.
ImageOptions read_screens(TableReader& top, const std::filesystem::path& folder, Design& design,
                          Loading& loading);

}  // namespace vkit
