#include "controllers/c1603/keys.hpp"

namespace vkit::c1603 {

Keys::Keys(const Cadence& scans, int count) : scans_(scans), scanned_((1U << count) - 1) {}

void Keys::set_contacts(Time now, SwitchSet closed) {
    closed_ = closed & scanned_;
    next_scan_ = closed_ == held_ ? never : scans_.first_after(now);
}

void Keys::scan(const Outputs& out) {
    for (int i = 0; i < max_switches; ++i) {
        if (closed_[i] == held_[i]) {
            continue;
        }
        if (changes_.full()) {
            const Change lost = changes_.pop();
            out.warn(WarningCode::event_overwritten,
                     {"a {} of switch {} was overwritten: only {} switch events can wait for a "
                      "command to end; leave set-up mode sooner, or set Flag-C bit 6",
                      lost.pressed ? "press" : "release", lost.index + 1, queue_size});
        }
        changes_.push({i, closed_[i]});
    }
    held_ = closed_;
    next_scan_ = never;
}

}  // namespace vkit::c1603
