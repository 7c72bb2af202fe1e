#pragma once

#include <array>

#include "project/backlight.hpp"

namespace vkit {

/// Two counters, each 1..255, whose product is a time. Zeros are a timer that does not run.
struct TimerPair {
    static constexpr int max_product = 255 * 255;

    int first = 0;
    int second = 0;

    int product() const { return first * second; }
};

/// The pair whose product is nearest to `count`.
TimerPair factor_timers(int count);

/// An attribute block of the S02G1 or S0205, as a host builds it.
struct HostBlock {
    int end = 0;
    TimerPair timers;
    /// An address for each switch, or 0 for no change.
    std::array<int, 2> press{};
    std::array<int, 2> jump{};
    LedCodes backlight;

    /// The 14 bytes that follow the block's own address.
    Bytes encode() const;
};

/// The 14 bytes that follow the setup block's 0000.
Bytes setup_block(int second_start, int level);

/// The brightness or contrast that a controller has until it is set.
int default_level(Controller controller);

}  // namespace vkit
