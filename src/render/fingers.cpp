#include "render/fingers.hpp"

#include <algorithm>

namespace vkit {
namespace {

unsigned source_bit(Fingers::Source source) {
    return 1U << static_cast<int>(source);
}

}  // namespace

void Fingers::hold(int index, Source source, bool down) {
    // At a very low speed, taps would otherwise pile up and play for minutes.
    constexpr int most_changes_owed = 8;

    Key& key = keys_[index];
    const bool was_held = key.sources != 0;
    key.sources = down ? key.sources | source_bit(source) : key.sources & ~source_bit(source);
    if (was_held != (key.sources != 0)) {
        key.changes_owed += key.changes_owed < most_changes_owed ? 1 : -1;
    }
}

bool Fingers::holds(int index, Source source) const {
    const auto found = keys_.find(index);
    return found != keys_.end() && (found->second.sources & source_bit(source)) != 0;
}

void Fingers::lift_all(Source source) {
    for (const auto& entry : keys_) {
        hold(entry.first, source, false);
    }
}

std::vector<Fingers::Change> Fingers::take_changes(Time now, Duration scan_period, bool paused) {
    std::vector<Change> changes;
    for (auto& [index, key] : keys_) {
        if (!key.settled) {
            key.since = std::min(key.since.value_or(now), now);  // a restore turns time back
            key.settled = paused || now - *key.since >= shortest_state(scan_period);
        }
        while (key.settled && key.changes_owed > 0) {
            --key.changes_owed;
            key.closed = !key.closed;
            key.settled = paused;
            key.since.reset();
            changes.push_back({index, key.closed});
        }
    }
    return changes;
}

bool Fingers::busy() const {
    return std::ranges::any_of(keys_, [](const auto& entry) {
        return entry.second.changes_owed > 0 || !entry.second.settled;
    });
}

}  // namespace vkit
