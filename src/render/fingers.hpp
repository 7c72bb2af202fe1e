#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <vector>

#include "core/time.hpp"

namespace vkit {

/// What holds each switch down, and the contact changes that follow from it.
///
/// A touchpad's tap can be over between two scans of the switches, which no finger on a real key
/// could manage. So while time runs, each state of a contact lasts for at least shortest_state().
class Fingers {
public:
    enum class Source { mouse, keyboard, latch };

    struct Change {
        int index = 0;
        bool closed = false;
        bool operator==(const Change&) const = default;
    };

    /// Longer than the firmware takes between two scans.
    static Duration shortest_state(Duration scan_period) {
        return std::max<Duration>(25ms, scan_period * 5 / 4);
    }

    void hold(int index, Source source, bool down);
    bool holds(int index, Source source) const;
    void toggle_latch(int index) { hold(index, Source::latch, !holds(index, Source::latch)); }
    void lift_all(Source source);

    /// The changes to make now. `now` must have been read after the last ones were made.
    std::vector<Change> take_changes(Time now, Duration scan_period, bool paused);
    /// Whether take_changes() has more to give as time passes.
    bool busy() const;

private:
    struct Key {
        unsigned sources = 0;
        bool closed = false;
        int changes_owed = 0;
        bool settled = true;
        std::optional<Time> since;
    };

    std::map<int, Key> keys_;
};

}  // namespace vkit
