#pragma once

#include <optional>
#include <string>

#include "core/bytes.hpp"
#include "core/time.hpp"

namespace vkit::avr {

struct SpiFormat {
    int hz = 0;
    int mode = 0;
    bool lsb_first = false;

    bool operator==(const SpiFormat&) const = default;
};

struct UartFormat {
    /// 0 while the UART is off.
    int baud = 0;
    int data_bits = 8;
    std::string_view parity = "none";

    bool operator==(const UartFormat&) const = default;
};

/// What the sketch has done since the last `sync`, as that method's `inputs`. A busy sketch makes a
/// million a second, so evenly spaced SPI bytes become one input, and so do all changes of pins.
class Outbox {
public:
    void spi(Time time, Byte byte, const SpiFormat& format);
    /// `levels` has 0, 1 or - for each of SS, SCK and SDI.
    void pins(Time time, std::string_view levels);
    void uart(Time time, std::optional<Byte> byte, const UartFormat& format);

    /// A JSON list.
    std::string take();

private:
    struct Burst {
        Time start{};
        Time latest{};
        Duration every{};
        SpiFormat format;
        Bytes bytes;
    };

    void end_burst();
    void add(std::string_view kind, Time time, std::string_view members);

    std::string inputs_;
    Burst burst_;
    Time first_change_{};
    std::string changes_;
};

}  // namespace vkit::avr
