#pragma once

#include <array>

#include "project/backlight.hpp"
#include "project/compile/timer_pair.hpp"

namespace vkit::s02 {

/// An attribute block of the S02G1 or S0205, as a host builds it.
struct HostBlock {
    int end = 0;
    TimerPair timers;
    /// An address for each switch, or 0 for no change.
    std::array<int, 2> press{};
    std::array<int, 2> jump{};
    BacklightCodes backlight;

    /// The 14 bytes that follow the block's own address.
    Bytes encode() const;
};

/// The 14 bytes that follow the setup block's 0000.
Bytes setup_block(int second_start, int level);

}  // namespace vkit::s02
