#pragma once

#include <span>

#include "core/observer.hpp"

namespace vkit {

/// The levels of an SPI chip's three inputs.
struct SpiPins {
    bool select = true;  // active low
    bool clock = false;
    bool data = false;
};

/// How one chip hangs on a bus. The integers are signal numbers for a probe.
struct SpiWiring {
    SignalGroup group{};
    Duration byte_time{};
    int select = 0;
    int clock = 0;
    int data_in = 0;
    int data_out = 0;

    /// A transaction spends one byte's time on selecting and deselecting.
    constexpr Duration transaction_time(std::size_t bytes) const {
        return byte_time * static_cast<int>(bytes + 1);
    }
};

/// An SPI master, highest bit first, with data valid at the clock's leading edge. While a probe
/// listens it drives the chip's pins edge by edge; otherwise it hands the chip whole bytes.
template <class Chip>
class SpiMaster {
public:
    SpiMaster(Chip& chip, const SpiWiring& wiring, Time start, const Outputs& out)
        : chip_(chip),
          wiring_(wiring),
          out_(out),
          by_edges_(out.probing(wiring.group)),
          time_(start) {}

    /// When the last thing done on the bus ends.
    Time time() const { return time_; }

    void select() { frame(false); }
    void deselect() { frame(true); }

    /// Drives the select line at once.
    void set_select(bool level) {
        SpiPins pins = Chip::idle_pins;
        pins.select = level;
        drive(time_, pins);
    }

    Byte exchange(Byte byte) {
        const Time start = std::exchange(time_, time_ + wiring_.byte_time);
        return by_edges_ ? exchange_by_edges(start, byte)
                         : chip_.transfer(half_bit(start, 15), byte);
    }

    void write(ByteSpan bytes) {
        if constexpr (requires { chip_.write(bytes); }) {
            if (!by_edges_) {
                chip_.write(bytes);
                time_ += wiring_.byte_time * std::ssize(bytes);
                return;
            }
        }
        for (const Byte byte : bytes) {
            exchange(byte);
        }
    }

    /// Clocks out zeros, and keeps what comes back.
    void read(std::span<Byte> bytes) {
        if (!by_edges_ && chip_.stream(bytes)) {
            time_ += wiring_.byte_time * std::ssize(bytes);
            return;
        }
        for (Byte& byte : bytes) {
            byte = exchange(0);
        }
    }

    /// Sets all three pins.
    void drive(Time time, SpiPins pins) {
        chip_.set_pins(time, pins);
        if (by_edges_) {
            out_.edge(time, wiring_.select, pins.select);
            out_.edge(time, wiring_.clock, pins.clock);
            out_.edge(time, wiring_.data_in, pins.data);
            // A chip's output lags its clock, so a decoder must not see it move at the sampling
            // edge.
            if (pins.clock == Chip::idle_pins.clock) {
                out_.edge(time, wiring_.data_out, chip_.data_out());
            }
        }
    }

private:
    Time half_bit(Time start, int index) const { return start + wiring_.byte_time * index / 16; }

    void frame(bool level) {
        time_ += wiring_.byte_time / 4;
        set_select(level);
        time_ += wiring_.byte_time / 4;
    }

    Byte exchange_by_edges(Time start, Byte byte) {
        SpiPins pins = chip_.pins();
        int received = 0;
        for (int i = 0; i < 8; ++i) {
            pins.clock = Chip::idle_pins.clock;
            pins.data = bit(byte, 7 - i);
            drive(half_bit(start, 2 * i), pins);
            received = received << 1 | (chip_.data_out() ? 1 : 0);
            pins.clock = !pins.clock;
            drive(half_bit(start, 2 * i + 1), pins);
        }
        drive(time_, {pins.select, Chip::idle_pins.clock, Chip::idle_pins.data});
        return low_byte(received);
    }

    Chip& chip_;
    const SpiWiring& wiring_;
    const Outputs& out_;
    bool by_edges_;
    Time time_;
};

}  // namespace vkit
