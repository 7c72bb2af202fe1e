#pragma once

#include "media/frame_sequence.hpp"
#include "scenario/runner.hpp"

namespace vkit::scenario {

struct FilmedRun {
    Outcome outcome;
    /// How long the steps ran for. A restored snapshot does not take time back.
    Duration length{};
    FrameSequence sequence;
};

/// Runs a part on a virtual kit, and keeps what the keys showed from `start` to `end`. The kit runs
/// on to `end` after the last step, or after one that fails.
FilmedRun film_plan(const Plan& plan, const RunContext& context, Time start, Time end);

}  // namespace vkit::scenario
