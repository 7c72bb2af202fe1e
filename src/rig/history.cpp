#include "rig/history.hpp"

#include <algorithm>

namespace vkit {

bool History::wants_copy(Time now) const {
    return now - stretches_.back().rig.now() >= copy_interval ||
           stretches_.back().inputs.size() >= most_inputs_in_a_stretch;
}

void History::add_copy(const Rig& rig, std::any bookmark) {
    stretches_.push_back({rig, std::move(bookmark)});
    while (stretches_.size() > most_stretches ||
           (stretches_.size() > 1 && stretches_[1].rig.now() <= rig.now() - length)) {
        stretches_.pop_front();
    }
}

void History::add_input(Time now, Input input) {
    stretches_.back().inputs.emplace_back(now, std::move(input));
}

void History::forget_after(Time time) {
    while (stretches_.back().rig.now() > time) {
        stretches_.pop_back();
    }
    std::erase_if(stretches_.back().inputs, [&](const auto& timed) { return timed.first > time; });
}

Time History::start(Time present) const {
    return std::max(stretches_.front().rig.now(), present - length);
}

const History::Stretch& History::stretch_at(Time time) const {
    const auto start_of = [](const Stretch& stretch) { return stretch.rig.now(); };
    return *std::prev(std::ranges::upper_bound(stretches_, time, {}, start_of));
}

Rig History::Stretch::replay(Time time, InputObserver& observer) const {
    Rig replayed = rig;
    for (const auto& [given, input] : inputs) {
        if (given > time) {
            break;
        }
        replayed.run_until(given, observer);
        observer.on_input(replayed, input);
        replayed.apply(input, observer);
    }
    replayed.run_until(time, observer);
    return replayed;
}

}  // namespace vkit
