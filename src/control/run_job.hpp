#pragma once

#include <functional>
#include <vector>

#include "control/method.hpp"

namespace vkit {

/// Something to do to a bench, and how long it then runs.
struct Leg {
    std::function<void(Bench&)> action;
    Duration time{};
};

enum class Gait {
    /// As fast as it can, but no faster than the wall while the host is in mid-command.
    full_speed,
    /// At the kit's speed, even if it is paused.
    own_pace,
};

/// Goes through the legs in as many short visits as that takes, and gives the instant that the kit
/// reached. If the kit is paused or replaced meanwhile, the actions that are left follow at once.
Time run_legs(Requester& requester, const std::vector<Leg>& legs, Gait gait = Gait::full_speed);

}  // namespace vkit
