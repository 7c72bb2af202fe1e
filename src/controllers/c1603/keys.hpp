#pragma once

#include <bitset>

#include "controllers/c1603/protocol.hpp"
#include "core/observer.hpp"
#include "core/ring.hpp"

namespace vkit::c1603 {

using SwitchSet = std::bitset<max_switches>;

/// The switch scan, once a frame, and the events that wait for the main loop (rulings C2, C15).
/// Only a scan that will find something has a deadline.
class Keys {
public:
    static constexpr std::size_t queue_size = 16;

    struct Change {
        int index = 0;
        bool pressed = false;
    };

    /// Only the first `count` switches are scanned.
    Keys(const Cadence& scans, int count);

    void set_contacts(Time now, SwitchSet closed);
    Time next_scan() const { return next_scan_; }
    void scan(const Outputs& out);

    /// As of the last scan.
    SwitchSet held() const { return held_; }

    std::size_t waiting() const { return changes_.size(); }
    Change take() { return changes_.pop(); }

private:
    Cadence scans_;
    SwitchSet scanned_;
    SwitchSet closed_;
    SwitchSet held_;
    Time next_scan_ = never;
    Ring<Change, queue_size> changes_;
};

}  // namespace vkit::c1603
