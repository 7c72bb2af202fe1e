#pragma once

#include "controllers/c1603/setup_mode.hpp"

namespace vkit::c1603 {

inline const CommandSet& setup_options() {
    return option_table();
}

}  // namespace vkit::c1603
