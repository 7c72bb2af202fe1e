#pragma once

#include "controllers/c1603/state.hpp"

namespace vkit::c1603 {

/// Manual section 4: what a press or a release makes the controller send and do.
class Reports {
public:
    void on_press(State& state, int index, const Outputs& out);
    static void on_release(State& state, int index, const Outputs& out);

    /// When the first of the held switches' strings is to be sent again (ruling C6).
    Time next_repeat() const { return next_repeat_; }
    /// Sends those that are due, and forgets those whose switch is no longer held.
    void repeat(State& state, const Outputs& out);

private:
    struct Repeat {
        Time due = never;
        Byte address = 0;
    };

    void find_next_repeat();

    std::array<Repeat, max_switches> repeats_{};
    Time next_repeat_ = never;
};

}  // namespace vkit::c1603
