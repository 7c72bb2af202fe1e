#include "bench/sent_bytes.hpp"

#include <utility>

namespace vkit {
namespace {

constexpr Byte more_follows = 0x80;

}  // namespace

void SentBytes::add(Byte byte, Time time) {
    if (count_ == capacity) {
        pop();
        ++dropped_;
    }
    ++count_;
    packed_.push_back(byte);
    // After a restore the distance is negative, and wraps.
    auto distance = static_cast<std::uint64_t>((time - std::exchange(newest_, time)).count());
    for (; distance >= more_follows; distance >>= 7) {
        packed_.push_back(low_byte(distance | more_follows));
    }
    packed_.push_back(low_byte(distance));
}

Byte SentBytes::pop() {
    const auto next = [&] {
        const Byte front = packed_.front();
        packed_.pop_front();
        return front;
    };
    const Byte byte = next();
    std::uint64_t distance = 0;
    for (int shift = 0;; shift += 7) {
        const Byte part = next();
        distance |= static_cast<std::uint64_t>(part % more_follows) << shift;
        if (part < more_follows) {
            break;
        }
    }
    before_oldest_ += Duration(static_cast<std::int64_t>(distance));
    --count_;
    return byte;
}

SentBytes::Unpacked SentBytes::unpack() && {
    Unpacked all{.dropped = dropped_};
    while (count_ > 0) {
        all.bytes.push_back(pop());
        all.times.push_back(before_oldest_);
    }
    return all;
}

}  // namespace vkit
