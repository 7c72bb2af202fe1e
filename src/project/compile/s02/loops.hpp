#pragma once

#include <vector>

#include "project/compile/s02/attribute_block.hpp"
#include "project/design.hpp"
#include "project/loading.hpp"

namespace vkit::s02 {

/// Consecutive addresses that a kit steps through on one timer.
struct Loop {
    TimerPair timers;
    std::vector<const FrameDesign*> frames;
};

/// The loops that play a screen with its timing. Notes any time that had to be rounded.
///
/// A loop has one period. Uneven frames become a chain of loops if `may_chain`, each jumping to the
/// next. A jump names its switch, so otherwise there is one loop, which repeats the longer frames.
std::vector<Loop> plan_loops(const ScreenDesign& screen, bool may_chain, Loading& loading);

}  // namespace vkit::s02
