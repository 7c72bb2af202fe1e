#pragma once

#include "project/compile/compiler.hpp"

namespace vkit::s02 {

/// For the S02G1 and the S0205.
const Compiler& compiler();

void compile_screens(const Design& design, Loading& loading);

}  // namespace vkit::s02
