#pragma once

#include "project/design.hpp"
#include "project/toml/document.hpp"

namespace vkit {

/// The top-level keys of a controller that stores settings. On another, each is an error.
SettingsDesign read_settings(TableReader& top, Loading& loading);

}  // namespace vkit
