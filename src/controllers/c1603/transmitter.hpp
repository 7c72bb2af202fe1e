#pragma once

#include "controllers/protocol.hpp"
#include "core/ring.hpp"
#include "devices/uart.hpp"

namespace vkit::c1603 {

/// The transmit buffer, and the serial interrupt that sends it back to back (ruling C1).
class Transmitter {
public:
    /// The line's number for a probe: the first of a unit's signals.
    static constexpr int signal = 0;

    explicit Transmitter(int baud) : line_(baud, signal) {}

    /// Bytes that find the buffer full are lost, with one warning until it has been empty again.
    void put(ByteSpan bytes, const Outputs& out);
    /// The same, for bytes that the host is waiting for.
    void answer(ByteSpan bytes, const Outputs& out);
    bool answering() const { return owed_ > 0 && !line_.idle(); }

    /// XOFF and XON. A byte that has begun is finished.
    void set_stopped(Time now, bool stopped);
    bool stopped() const { return stopped_; }

    std::size_t buffered() const { return buffer_.size(); }
    const UartLine& line() const { return line_; }
    /// While the line is not idle.
    Byte byte_on_line() const { return on_line_; }

    /// Takes the byte that arrives at line().next_arrival(), and starts the next.
    Byte take(const Outputs& out);
    void clear();

private:
    void feed_line(Time now);

    Ring<Byte, protocol::buffer_size> buffer_;
    UartLine line_;
    Byte on_line_ = 0;
    bool stopped_ = false;
    bool overflowed_ = false;
    /// The bytes still to go, up to the last of an answer.
    std::size_t owed_ = 0;
};

}  // namespace vkit::c1603
