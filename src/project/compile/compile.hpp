#pragma once

#include "project/design.hpp"
#include "project/loading.hpp"

namespace vkit {

/// Gives a design its addresses, and adds its commands and placements to the project.
void compile(const Design& design, Loading& loading);

/// "8 frames of 120 ms", or "" for a still screen.
std::string describe_timing(const ScreenDesign& screen);

}  // namespace vkit
