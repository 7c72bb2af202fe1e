#include "devices/spi_player.hpp"

#include <algorithm>

namespace vkit {
namespace {

constexpr int half_bits_in_a_byte = 16;

}  // namespace

void SpiPlayer::add(Time now, const SpiBurst& burst) {
    if (burst.bytes.empty()) {
        return;
    }
    if (next_edge_ == never) {
        bursts_.clear();
        byte_ = 0;
        begin_byte(now);
    }
    bursts_.push_back(burst);
    bytes_queued_ += burst.bytes.size();
}

void SpiPlayer::add(Time now, const PinChanges& pins) {
    const auto earlier = std::ssize(changes_);
    for (PinChange change : pins.changes) {
        change.after += now;
        changes_.push_back(change);
    }
    std::inplace_merge(changes_.begin(), changes_.begin() + earlier, changes_.end(),
                       [](const PinChange& a, const PinChange& b) { return a.after < b.after; });
}

Time SpiPlayer::next_step() const {
    return changes_.empty() ? next_edge_ : std::min(next_edge_, changes_.front().after);
}

SpiPlayer::Step SpiPlayer::take() {
    if (next_step() < next_edge_) {
        const PinChange change = changes_.front();
        changes_.pop_front();
        return {change};
    }
    if (byte_ == bursts_.front().bytes.size()) {
        bursts_.pop_front();
        byte_ = 0;
    }
    const SpiBurst& burst = bursts_.front();
    const Step step{edge_of_byte(), &burst};
    if (half_bit_ < half_bits_in_a_byte) {
        // From the byte's start, so that rounding never shortens a whole period.
        next_edge_ = byte_start_ + Duration(500ms) * ++half_bit_ / burst.hz;
    } else if (--bytes_queued_ == 0) {
        next_edge_ = never;
    } else {
        const bool more = ++byte_ < burst.bytes.size();
        begin_byte(std::max(next_edge_, more ? byte_start_ + burst.every : Time{}));
    }
    return step;
}

void SpiPlayer::begin_byte(Time start) {
    byte_start_ = next_edge_ = start;
    half_bit_ = 0;
}

PinChange SpiPlayer::edge_of_byte() const {
    const SpiBurst& burst = bursts_.front();
    const bool idles_high = bit(burst.mode, 1);
    PinChange change{.after = next_edge_};
    // Going to a low idle level is no clock: a peripheral does that before SS falls.
    if (half_bit_ > 0 || idles_high) {
        change.clock = idles_high == (half_bit_ % 2 == 0);
    }
    // How many half bits SDI is behind mode 2's. In mode 3 it just misses the falling edge.
    const int since_first = half_bit_ - (burst.mode == 1 ? 1 : burst.mode == 3 ? 2 : 0);
    if (since_first >= 0 && since_first % 2 == 0) {
        const int index = since_first / 2;
        change.data = index == 8 || bit(burst.bytes[byte_], burst.lsb_first ? index : 7 - index);
    }
    return change;
}

}  // namespace vkit
