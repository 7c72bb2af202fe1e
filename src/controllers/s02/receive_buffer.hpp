#pragma once

#include "controllers/protocol.hpp"
#include "core/observer.hpp"
#include "core/ring.hpp"

namespace vkit::s02 {

/// The circular buffer that a firmware's serial interrupt fills (ruling A7).
class ReceiveBuffer {
public:
    enum class WhenFull {
        drops_the_byte,
        /// With no check for room, the writer laps the reader, which then finds only the new byte.
        starts_over,
    };

    /// At most protocol::buffer_size.
    ReceiveBuffer(std::size_t capacity, WhenFull when_full)
        : capacity_(capacity), when_full_(when_full) {}

    std::size_t size() const { return bytes_.size(); }
    std::size_t capacity() const { return capacity_; }
    bool empty() const { return bytes_.empty(); }

    void put(Byte byte, const Outputs& out) {
        overflowed_ = overflowed_ && !bytes_.empty();
        if (bytes_.size() < capacity_) {
            bytes_.push(byte);
        } else {
            overflow(byte, out);
        }
    }

    Byte take() { return bytes_.pop(); }
    void clear() { bytes_.clear(); }

private:
    /// There is one warning until the buffer has been empty again.
    void overflow(Byte byte, const Outputs& out) {
        const bool starts_over = when_full_ == WhenFull::starts_over;
        if (starts_over) {
            bytes_.clear();
            bytes_.push(byte);
        }
        if (!std::exchange(overflowed_, true)) {
            out.warn(
                WarningCode::rx_overflow,
                {"the {}-byte receive buffer is full, so {}; wait for each command's 79 "
                 "before sending the next",
                 capacity_, starts_over ? "all that it held is lost" : "bytes are being lost"});
        }
    }

    Ring<Byte, protocol::buffer_size> bytes_;
    std::size_t capacity_;
    WhenFull when_full_;
    bool overflowed_ = false;
};

}  // namespace vkit::s02
