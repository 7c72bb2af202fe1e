#include "project/compile/s02/loops.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <map>

namespace vkit::s02 {
namespace {

/// From a frame's time to the time that it gets.
using Roundings = std::map<int, int>;

int steps_in(int milliseconds, int step) {
    return std::max(1, (milliseconds + step / 2) / step);
}

/// The longest period that keeps the frames' times best, within a fair share of the addresses.
int choose_step(const std::vector<FrameDesign>& frames) {
    std::map<int, std::int64_t> times;
    for (const FrameDesign& frame : frames) {
        ++times[frame.milliseconds];
    }
    const std::int64_t budget = std::max<std::int64_t>(256, 4 * std::ssize(frames));
    int best = 0;
    std::int64_t least_error = std::numeric_limits<std::int64_t>::max();
    for (int step = std::min(times.rbegin()->first, TimerPair::max_product);
         step > 0 && least_error > 0; --step) {
        std::int64_t addresses = 0;
        std::int64_t error = 0;
        for (const auto& [time, count] : times) {
            addresses += count * steps_in(time, step);
            error += count * std::abs(steps_in(time, step) * step - time);
        }
        if (addresses > budget && best != 0) {
            break;
        }
        if (error < least_error && factor_timers(step).product() == step) {
            least_error = error;
            best = step;
        }
    }
    return best;
}

std::vector<Loop> chain_loops(const std::vector<FrameDesign>& frames, Roundings& roundings) {
    std::vector<Loop> loops;
    for (const FrameDesign& frame : frames) {
        if (loops.empty() || loops.back().frames.back()->milliseconds != frame.milliseconds) {
            loops.push_back({factor_timers(frame.milliseconds)});
        }
        loops.back().frames.push_back(&frame);
        roundings[frame.milliseconds] = loops.back().timers.product();
    }
    return loops;
}

Loop repeat_frames(const std::vector<FrameDesign>& frames, Roundings& roundings) {
    const int step = choose_step(frames);
    Loop loop{factor_timers(step)};
    for (const FrameDesign& frame : frames) {
        const int steps = steps_in(frame.milliseconds, step);
        loop.frames.insert(loop.frames.end(), steps, &frame);
        roundings[frame.milliseconds] = steps * step;
    }
    return loop;
}

}  // namespace

std::vector<Loop> plan_loops(const ScreenDesign& screen, bool may_chain, Loading& loading) {
    if (!screen.timed) {
        return {Loop{.frames = {&screen.frames.front()}}};
    }
    const auto [shortest, longest] =
        std::ranges::minmax(screen.frames, {}, &FrameDesign::milliseconds);
    const bool even = shortest.milliseconds == longest.milliseconds;
    Roundings roundings;
    std::vector<Loop> loops = (even || may_chain) && longest.milliseconds <= TimerPair::max_product
                                  ? chain_loops(screen.frames, roundings)
                                  : std::vector{repeat_frames(screen.frames, roundings)};
    for (const auto& [wanted, given] : roundings) {
        if (wanted != given) {
            loading.note(screen.origin,
                         fmt::format("screen '{}': {} ms is rounded to {} ms, to suit Timer1 x "
                                     "Timer2",
                                     screen.name, wanted, given));
        }
    }
    return loops;
}

}  // namespace vkit::s02
