#pragma once

#include "controllers/protocol.hpp"
#include "core/observer.hpp"
#include "core/ring.hpp"

namespace vkit {

/// The circular buffer that a firmware's serial interrupt fills (ruling A7).
class ReceiveBuffer {
public:
    /// At most protocol::buffer_size.
    explicit ReceiveBuffer(std::size_t capacity) : capacity_(capacity) {}

    std::size_t size() const { return bytes_.size(); }
    std::size_t capacity() const { return capacity_; }
    bool empty() const { return bytes_.empty(); }

    /// Loses the byte if the buffer is full, with one warning until it has been empty again.
    void put(Byte byte, const Outputs& out) {
        overflowed_ = overflowed_ && !bytes_.empty();
        if (bytes_.size() < capacity_) {
            bytes_.push(byte);
        } else if (!std::exchange(overflowed_, true)) {
            out.warn(WarningCode::rx_overflow,
                     {"the {}-byte receive buffer is full, so bytes are being lost; wait for each "
                      "command's 79 before sending the next",
                      capacity_});
        }
    }

    Byte take() { return bytes_.pop(); }
    void clear() { bytes_.clear(); }

private:
    Ring<Byte, protocol::buffer_size> bytes_;
    std::size_t capacity_;
    bool overflowed_ = false;
};

}  // namespace vkit
