#pragma once

#include <any>
#include <deque>
#include <utility>
#include <vector>

#include "rig/rig.hpp"

namespace vkit {

/// An observer that is also told what is done to a rig.
class InputObserver : public Observer {
public:
    /// `input` is about to be applied to `rig`.
    virtual void on_input(const Rig& /*rig*/, const Input& /*input*/) {}
};

/// The last minute of a rig. A rig is deterministic, so a few copies and the inputs between them
/// reach every nanosecond of it.
class History {
public:
    static constexpr Duration length = 1min;

    /// A copy, and what was done to the rig until the next.
    struct Stretch {
        Rig rig;
        /// Whatever the owner of the history wants back with this copy.
        std::any bookmark;
        std::vector<std::pair<Time, Input>> inputs;

        /// The rig as it was at `time`, after that instant's inputs.
        Rig replay(Time time, InputObserver& observer) const;
    };

    explicit History(const Rig& rig, std::any bookmark = {}) { add_copy(rig, std::move(bookmark)); }

    /// Whether it is time for another copy.
    bool wants_copy(Time now) const;
    void add_copy(const Rig& rig, std::any bookmark = {});
    void add_input(Time now, Input input);
    void forget_after(Time time);

    /// The earliest instant that it reaches.
    Time start(Time present) const;
    const Stretch& stretch_at(Time time) const;

private:
    static constexpr Duration copy_interval = 10s;
    // These bound a paused kit, whose inputs all fall on one instant.
    static constexpr std::size_t most_inputs_in_a_stretch = 8192;
    static constexpr std::size_t most_stretches = 32;

    std::deque<Stretch> stretches_;
};

}  // namespace vkit
