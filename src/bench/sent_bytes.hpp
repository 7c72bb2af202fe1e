#pragma once

#include <deque>
#include <vector>

#include "core/bytes.hpp"
#include "core/time.hpp"

namespace vkit {

/// The newest bytes that a kit has sent, with their times, for the `read` method. Most runs never
/// call it, so they are packed: each byte, then its distance in time from the one before, seven
/// bits at a time.
class SentBytes {
public:
    static constexpr std::size_t capacity = std::size_t{1} << 20;

    struct Unpacked {
        Bytes bytes;
        std::vector<Time> times;
        std::uint64_t dropped = 0;
    };

    void add(Byte byte, Time time);
    Unpacked unpack() &&;

private:
    /// Takes the oldest byte. Its time is then `before_oldest_`.
    Byte pop();

    std::deque<Byte> packed_;
    std::size_t count_ = 0;
    std::uint64_t dropped_ = 0;
    Time before_oldest_{};
    Time newest_{};
};

}  // namespace vkit
