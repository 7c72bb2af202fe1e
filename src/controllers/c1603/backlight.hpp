#pragma once

#include <optional>

#include "controllers/c1603/storage.hpp"

namespace vkit::c1603 {

/// The refresh buffer of LCD/LED codes, and the ON and OFF cycles that choose between each code's
/// two colours (ruling C11). The cycle is worked out from the time, so blinking costs nothing.
class Backlight {
public:
    /// The refresh buffer.
    PerSwitch codes{};
    /// If set, it stands in for the code of a switch that is held.
    std::optional<Byte> pressed_code;

    /// If the times are new, an ON cycle starts at `now`.
    void set_times(Time now, Duration on, Duration off) {
        if (on != on_ || off != off_) {
            origin_ = now;
            on_ = on;
            off_ = off;
        }
    }
    Duration on_time() const { return on_; }
    Duration off_time() const { return off_; }

    bool in_on_cycle(Time now) const { return phase(now) < on_; }
    /// `never` if there is no ON cycle.
    Time next_flip(Time now) const {
        return on_ == 0ns ? never : now - phase(now) + (in_on_cycle(now) ? on_ : on_ + off_);
    }

    Byte code(int index, bool held) const {
        return held && pressed_code ? *pressed_code : codes[index];
    }
    /// Which of led::colours a code lights at `now`.
    Byte colours(Byte code, Time now) const {
        return (in_on_cycle(now) ? code : code >> led::off_cycle_shift) & led::colours;
    }
    static bool blinks(Byte code) {
        return ((code ^ code >> led::off_cycle_shift) & led::colours) != 0;
    }

private:
    Duration phase(Time now) const { return (now - origin_) % (on_ + off_); }

    Time origin_{};
    Duration on_{};
    Duration off_ = 1ns;
};

}  // namespace vkit::c1603
