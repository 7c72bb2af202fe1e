#include "emulator/pacer.hpp"

#include <algorithm>
#include <cmath>

namespace vkit {
namespace {

Duration bounded_nanoseconds(double count) {
    return Duration(std::llround(std::min(count, static_cast<double>(end_of_time.count()))));
}

}  // namespace

void Pacer::restart(WallTime wall, Time now, double speed) {
    wall_origin_ = wall;
    origin_ = now;
    speed_ = speed;
    owed_ = 0ns;
}

Time Pacer::target(WallTime wall, Time now, bool mid_command) {
    if (!mid_command) {
        owed_ = 0ns;
    }
    const Duration behind = wall - wall_time_of(now);
    if (mid_command && behind > longest_step) {
        owed_ += behind - longest_step;
    }
    const auto elapsed = static_cast<double>((wall - owed_ - wall_origin_).count());
    return origin_ + std::min(bounded_nanoseconds(elapsed * speed_), end_of_time - origin_);
}

void Pacer::fell_short(WallTime wall, Time now) {
    if (wall - wall_time_of(now) > longest_backlog) {
        restart(wall, now, speed_);
    }
}

WallTime Pacer::wall_time_of(Time deadline) const {
    const auto ahead = static_cast<double>((deadline - origin_).count());
    return wall_origin_ + owed_ + bounded_nanoseconds(std::ceil(ahead / speed_));
}

}  // namespace vkit
