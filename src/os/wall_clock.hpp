#pragma once

#include <chrono>

namespace vkit {

/// Real time, as against a board's. It never jumps.
using WallClock = std::chrono::steady_clock;
using WallTime = WallClock::time_point;

}  // namespace vkit
