#pragma once

#include "faults/faulty_board.hpp"

namespace vkit {

/// When a board that follows the wall clock must run next. As a rule that is its next deadline. But
/// each byte from the host is a deadline, and to wake for every one would cost a fifth of a core,
/// so during a download a copy runs ahead to find the next thing that anyone could notice.
Time next_wake(const FaultyBoard& hardware);

}  // namespace vkit
