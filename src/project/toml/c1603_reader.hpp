#pragma once

#include "project/design.hpp"
#include "project/toml/document.hpp"

namespace vkit {

/// The top-level keys that only the C1603 has. On another controller each is an error.
C1603Design read_c1603_keys(TableReader& top, Loading& loading);

}  // namespace vkit
