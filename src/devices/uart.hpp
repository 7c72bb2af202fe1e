// One direction of a serial line: a start bit, 8 data bits from the lowest, and a stop bit.
//
// Pins       The line, which idles high.
// Behaviour  Queued bytes leave back to back. Each arrives at the end of its stop bit. A byte time
//            is no whole number of nanoseconds, and the fraction is carried from byte to byte.
// Inexact    A real receiver has the byte half a bit earlier. A change of rate waits for the next
//            byte.
#pragma once

#include <cstddef>

#include "core/observer.hpp"

namespace vkit {

class UartLine {
public:
    static constexpr int bits_per_byte = 10;
    static constexpr Duration byte_time(int baud) { return Duration{1s} * bits_per_byte / baud; }

    /// `signal` is the line's number for a probe.
    UartLine(int baud, int signal);

    int baud() const { return baud_; }
    void set_baud(int baud);

    /// The line must be idle.
    void send(Time now, Byte byte) {
        queue_.assign(1, byte);
        taken_ = 0;
        start_byte(now);
    }
    void send(Time now, ByteSpan bytes);

    /// Bytes that have not arrived, the one on the line included.
    std::size_t queued() const { return queue_.size() - taken_; }
    bool idle() const { return taken_ == queue_.size(); }

    /// When the byte on the line began its start bit.
    Time byte_started() const { return started_; }
    /// When it will have arrived, or `never`.
    Time next_arrival() const { return arrival_; }

    /// Takes the byte that arrives at next_arrival(), and shows its edges to a probe.
    Byte take(const Outputs& out) {
        const Byte byte = queue_[taken_++];
        if (out.probing(SignalGroup::uart)) {
            trace(byte, out);
        }
        ended_ = std::exchange(arrival_, never);
        if (!idle()) {
            start_byte(ended_);
        }
        return byte;
    }

    /// Drops everything, as when the sender loses power.
    void clear();

private:
    void start_byte(Time now) {
        // A byte that follows a gap starts a new count.
        carried_ = (now == ended_ ? carried_ : 0) + fraction_;
        started_ = now;
        arrival_ = now + byte_time_;
        if (carried_ >= baud_) {
            carried_ -= baud_;
            arrival_ += 1ns;
        }
    }
    void trace(Byte byte, const Outputs& out) const;

    int signal_;
    int baud_ = 0;
    Duration byte_time_{};
    int fraction_ = 0;  // of a nanosecond, in 1/baud
    int carried_ = 0;
    /// Those that were taken stay at its front until send() finds that they are half of it.
    Bytes queue_;
    std::size_t taken_ = 0;
    Time started_{};
    Time arrival_ = never;
    Time ended_ = never;
};

}  // namespace vkit
