#pragma once

#include "project/compile/compiler.hpp"

namespace vkit::s02 {

/// For the S02G1 and the S0205.
const Compiler& compiler();

void compile_screens(const Design& design, Loading& loading);

/// Each step of a loop reports 83 or 84, FF or FE, and four digits. One byte leaves at each tick.
inline constexpr double bytes_per_frame = 6;

/// See Compiler::firmware_differences().
std::vector<Remark> differences_on_1_9(const Project& project, const DryRun& dry_run);

}  // namespace vkit::s02
