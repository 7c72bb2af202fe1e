#pragma once

#include "controllers/protocol.hpp"
#include "controllers/s02/model.hpp"
#include "core/ring.hpp"
#include "devices/uart.hpp"

namespace vkit::s02 {

/// The transmit buffer, and the timer interrupt that sends one byte from it at each tick (ruling
/// K1).
class Transmitter {
public:
    Transmitter(int signal, Duration tick) : line_(baud, signal), tick_(tick) {}

    /// Empties the buffer and the line. The ticks start again at `first_tick`.
    void reset(Time first_tick) {
        buffer_.clear();
        line_.clear();
        first_tick_ = first_tick;
        next_tick_ = never;
        owed_ = 0;
    }

    /// The latest tick at or before `time`, which is not before the first.
    Time tick_at(Time time) const { return time - (time - first_tick_) % tick_; }

    /// Takes the bytes even if they do not fit. The firmware must then wait while overfull(), which
    /// comes to the same as waiting for room byte by byte.
    void put(Time now, ByteSpan bytes) {
        if (buffer_.empty() && !bytes.empty()) {
            next_tick_ = now < first_tick_ ? first_tick_ : tick_at(now) + tick_;
        }
        for (const Byte byte : bytes) {
            buffer_.push(byte);
        }
    }

    std::size_t size() const { return buffer_.size(); }
    bool overfull() const { return buffer_.size() > protocol::buffer_size; }
    bool drained() const { return buffer_.empty() && line_.idle(); }

    /// Notes that the host is waiting for all that has been put so far.
    void owe_all() { owed_ = buffer_.size() + line_.queued(); }
    bool owing() const { return owed_ > 0; }

    /// A byte is far shorter than a tick, so the two never fall together.
    Time next_deadline() const { return std::min(next_tick_, line_.next_arrival()); }

    void run(const Outputs& out) {
        if (line_.next_arrival() == out.now) {
            owed_ -= owing() ? 1 : 0;
            out.emit(ByteSent{line_.take(out)});
        } else if (next_tick_ == out.now) {
            line_.send(out.now, buffer_.pop());
            next_tick_ = buffer_.empty() ? never : out.now + tick_;
        }
    }

private:
    UartLine line_;
    Duration tick_;
    Ring<Byte, 1024> buffer_;  // a full buffer and an uploaded image
    Time first_tick_{};
    Time next_tick_ = never;
    std::size_t owed_ = 0;
};

}  // namespace vkit::s02
