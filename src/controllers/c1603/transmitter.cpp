#include "controllers/c1603/transmitter.hpp"

namespace vkit::c1603 {

void Transmitter::put(ByteSpan bytes, const Outputs& out) {
    overflowed_ = overflowed_ && !buffer_.empty();
    for (const Byte byte : bytes) {
        if (!buffer_.full()) {
            buffer_.push(byte);
            feed_line(out.now);
        } else if (!std::exchange(overflowed_, true)) {
            out.warn(WarningCode::tx_overflow,
                     {"the {}-byte transmit buffer is full, so bytes are being lost; {}",
                      protocol::buffer_size,
                      stopped_ ? "send XON (11) sooner"
                               : "wait for each answer before sending the next command, or turn "
                                 "off reports that are not needed"});
        }
    }
}

void Transmitter::answer(ByteSpan bytes, const Outputs& out) {
    if (!bytes.empty()) {
        put(bytes, out);
        owed_ = buffer_.size() + (line_.idle() ? 0 : 1);
    }
}

void Transmitter::set_stopped(Time now, bool stopped) {
    stopped_ = stopped;
    feed_line(now);
}

Byte Transmitter::take(const Outputs& out) {
    const Byte byte = line_.take(out);
    owed_ -= owed_ > 0 ? 1 : 0;
    feed_line(out.now);
    return byte;
}

void Transmitter::clear() {
    buffer_.clear();
    line_.clear();
    owed_ = 0;
}

void Transmitter::feed_line(Time now) {
    if (line_.idle() && !stopped_ && !buffer_.empty()) {
        on_line_ = buffer_.pop();
        line_.send(now, on_line_);
    }
}

}  // namespace vkit::c1603
