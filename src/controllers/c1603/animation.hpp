#pragma once

#include "controllers/c1603/protocol.hpp"

namespace vkit::c1603 {

constexpr bool is_animated(Byte address) {
    return address >= first_animated_address;
}

/// The address after `address` in its group of eight.
constexpr Byte next_frame(Byte address) {
    return low_byte(address - address % animation_length + (address + 1) % animation_length);
}

/// The one timer that steps every animated switch (ruling C12). It keeps its beat while no switch
/// is animated, but is not due then.
class AnimationTimer {
public:
    Duration period() const { return period_; }
    Time due() const { return due_; }

    /// If the period is new, it is counted from `now`.
    void set_period(Time now, Duration period) {
        if (period != period_) {
            period_ = period;
            beats_ = Cadence(now + period, period);
            due_ = never;
        }
    }

    void set_wanted(Time now, bool wanted) {
        if (!wanted) {
            due_ = never;
        } else if (due_ == never) {
            due_ = beats_.first_after(now);
        }
    }

    /// Beats that passed while a command held up this step are not made up.
    void step_taken(Time now) { due_ = now == due_ ? now + period_ : beats_.first_after(now); }

private:
    Duration period_{};
    Cadence beats_;
    Time due_ = never;
};

}  // namespace vkit::c1603
