#pragma once

#include <deque>
#include <utility>
#include <vector>

#include "bench/recorder.hpp"
#include "rig/rig.hpp"

namespace vkit {

/// The last minute of a rig. A rig is deterministic, so a few copies and the inputs between them
/// reach every nanosecond of it.
class History {
public:
    static constexpr Duration length = 1min;

    /// Whether it is time for another copy.
    bool wants_copy(Time now) const;
    void add_copy(const Rig& rig, Recorder::Mark mark = {});
    void add_input(Time now, Input input);
    void clear() { stretches_.clear(); }

    /// The earliest instant that replay() reaches.
    Time start(Time present) const;

    /// The rig as it was at `time`, after that instant's inputs.
    Rig replay(Time time) const;
    /// Makes the recording of `present` end at `time`.
    void wind_back(Recorder& recorder, const Rig& present, Time time) const;
    void forget_after(Time time);

private:
    static constexpr Duration copy_interval = 10s;
    // These bound a paused kit, whose inputs all fall on one instant.
    static constexpr std::size_t most_inputs_in_a_stretch = 8192;
    static constexpr std::size_t most_stretches = 32;

    struct Stretch {
        Rig rig;
        Recorder::Mark mark;
        std::vector<std::pair<Time, Input>> inputs;

        Rig replay(Time time, Recorder* recorder) const;
    };

    const Stretch& stretch_at(Time time) const;

    std::deque<Stretch> stretches_;
};

}  // namespace vkit
