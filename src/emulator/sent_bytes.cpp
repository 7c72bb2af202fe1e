#include "emulator/sent_bytes.hpp"

#include <algorithm>
#include <utility>

namespace vkit {
namespace {

constexpr Byte more_follows = 0x80;

}  // namespace

void SentBytes::add(Byte byte, Time time) {
    if (count_++ % block_size == 0) {
        if (blocks_.size() > capacity / block_size) {
            blocks_.pop_front();
        }
        blocks_.push_back({newest_});
    }
    Bytes& packed = blocks_.back().packed;
    packed.push_back(byte);
    // After a restore the distance is negative, and wraps.
    auto distance = static_cast<std::uint64_t>((time - std::exchange(newest_, time)).count());
    for (; distance >= more_follows; distance >>= 7) {
        packed.push_back(low_byte(distance | more_follows));
    }
    packed.push_back(low_byte(distance));
}

SentBytes::Unpacked SentBytes::unpack() const {
    Unpacked all{.dropped = count_ - std::min<std::uint64_t>(count_, capacity)};
    for (const auto& [start, packed] : blocks_) {
        Time time = start;
        for (auto next = packed.begin(); next != packed.end();) {
            all.bytes.push_back(*next++);
            std::uint64_t distance = 0;
            for (int shift = 0; shift == 0 || next[-1] >= more_follows; shift += 7) {
                distance |= static_cast<std::uint64_t>(*next++ % more_follows) << shift;
            }
            all.times.push_back(time += Duration(static_cast<std::int64_t>(distance)));
        }
    }
    const auto surplus = std::ssize(all.bytes) - static_cast<std::ptrdiff_t>(count_ - all.dropped);
    all.bytes.erase(all.bytes.begin(), all.bytes.begin() + surplus);
    all.times.erase(all.times.begin(), all.times.begin() + surplus);
    return all;
}

}  // namespace vkit
