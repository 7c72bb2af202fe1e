#include "devices/uart.hpp"

namespace vkit {

UartLine::UartLine(int baud, int signal) : signal_(signal) {
    set_baud(baud);
}

void UartLine::set_baud(int baud) {
    if (baud == baud_) {
        return;
    }
    baud_ = baud;
    byte_time_ = byte_time(baud);
    fraction_ = static_cast<int>(byte_time(1).count() % baud);
    carried_ = 0;
}

void UartLine::send(Time now, ByteSpan bytes) {
    if (idle() && !bytes.empty()) {
        start_byte(now);
    }
    if (taken_ >= queued()) {
        queue_.erase(queue_.begin(), queue_.begin() + static_cast<std::ptrdiff_t>(taken_));
        taken_ = 0;
    }
    append(queue_, bytes);
}

void UartLine::clear() {
    queue_.clear();
    taken_ = 0;
    arrival_ = never;
    ended_ = never;
}

void UartLine::trace(Byte byte, const Outputs& out) const {
    const int frame = 1 << 9 | byte << 1;
    const Cadence bits(started_, arrival_ - started_, bits_per_byte);
    for (int i = 0; i < bits_per_byte; ++i) {
        if (i == 0 || bit(frame, i) != bit(frame, i - 1)) {
            out.edge(bits.at(i), signal_, bit(frame, i));
        }
    }
}

}  // namespace vkit
