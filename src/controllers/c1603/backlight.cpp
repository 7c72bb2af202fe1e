#include "controllers/c1603/backlight.hpp"

namespace vkit::c1603 {

void Backlight::set_times(Time now, Duration on, Duration off) {
    if (on != on_ || off != off_) {
        origin_ = now;
        on_ = on;
        off_ = off;
    }
}

Time Backlight::next_flip(Time now) const {
    if (on_ == 0ns) {
        return never;
    }
    return now - phase(now) + (in_on_cycle(now) ? on_ : on_ + off_);
}

}  // namespace vkit::c1603
