#pragma once

#include <deque>
#include <vector>

#include "core/bytes.hpp"
#include "core/time.hpp"

namespace vkit {

/// The newest bytes that a kit has sent, with their times, for the `read` method. Most runs never
/// call it, so they are packed, and old ones go a block at a time.
class SentBytes {
public:
    static constexpr std::size_t capacity = std::size_t{1} << 20;

    struct Unpacked {
        Bytes bytes;
        std::vector<Time> times;
        std::uint64_t dropped = 0;
    };

    void add(Byte byte, Time time);
    Unpacked unpack() const;

private:
    static constexpr std::size_t block_size = 4096;

    struct Block {
        Time start{};
        /// Each byte, then its distance in time from the one before, seven bits at a time.
        Bytes packed;
    };

    std::deque<Block> blocks_;
    std::uint64_t count_ = 0;
    Time newest_{};
};

}  // namespace vkit
