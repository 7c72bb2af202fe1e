#pragma once

#include <functional>

#include "control/method.hpp"

namespace vkit {

/// A request to run the kit for a time, or until something holds. It also ends if the kit is paused
/// or jumps meanwhile, and if its client goes. The functions are called on the kit's thread.
struct RunJob {
    enum class Speed {
        /// As fast as it can, but no faster than the wall while the host is in mid-command.
        full,
        /// At the kit's speed, even if it is paused.
        paced,
    };

    Duration length = end_of_time;
    Speed speed = Speed::full;
    /// Asked before each turn, and after it. A job that has one outlasts the jumps of its own
    /// turns.
    std::function<bool(Emulator&)> until;
    /// Whether `until` is also asked at each of the kit's deadlines, so that the job ends there.
    bool exact = false;
    /// Called once, however the job ends.
    std::function<void(Emulator&)> finish;
};

/// Runs the job that `start` gives, in as many short turns as that takes, so that the port and
/// other clients are served between them. Gives the instant reached. Throws Failure if the client
/// has gone.
Time run_job(Requester& requester, const std::function<RunJob(Emulator&)>& start);

}  // namespace vkit
