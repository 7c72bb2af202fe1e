#pragma once

#include <algorithm>
#include <cstdlib>

namespace vkit {

/// Two counters, each 1..255, whose product is a time. Zeros are a timer that does not run.
struct TimerPair {
    static constexpr int max_product = 255 * 255;

    int first = 0;
    int second = 0;

    int product() const { return first * second; }
};

/// The pair whose product is nearest to `count`.
inline TimerPair factor_timers(int count) {
    TimerPair best{1, 1};
    for (int second = 1; second <= 255; ++second) {
        const TimerPair pair{std::clamp((count + second / 2) / second, 1, 255), second};
        if (std::abs(pair.product() - count) < std::abs(best.product() - count)) {
            best = pair;
        }
    }
    return best;
}

}  // namespace vkit
