#include "scenario/filmed_run.hpp"

#include <algorithm>

#include "scenario/virtual_target.hpp"

namespace vkit::scenario {
namespace {

/// Stops for each frame. The copies that checks look ahead on are not filmed.
class FilmedTarget final : public VirtualTarget {
public:
    FilmedTarget(FaultyBoard hardware, Time start, Time end)
        : VirtualTarget(std::move(hardware)), sequence(*board(), start, end) {}

    void run_until(Time limit) override {
        do {
            const Time from = now();
            VirtualTarget::run_until(from + std::min(limit - from, sequence.until_frame()));
            sequence.pass(now() - from, *board());
            length += now() - from;
        } while (now() < limit);
    }

    FrameSequence sequence;
    Duration length{};
};

}  // namespace

FilmedRun film_plan(const Plan& plan, const RunContext& context, Time start, Time end) {
    FilmedTarget target(plan.make_hardware(), start, end);
    Outcome outcome = run_plan(plan, target, context);
    const Duration length = target.length;
    while (target.sequence.ending().empty()) {
        target.run_until(target.now() + target.sequence.until_frame());
    }
    return {std::move(outcome), length, std::move(target.sequence)};
}

}  // namespace vkit::scenario
