// What a processor outside the board does to an SPI chip's pins, as data.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/bytes.hpp"
#include "core/time.hpp"

namespace vkit {

/// Evenly spaced bytes from an SPI peripheral, which drives SCK and SDI and leaves SS alone.
struct SpiBurst {
    static constexpr int fastest_hz = 100'000'000;
    static constexpr Duration longest_spacing = 1s;

    Bytes bytes;
    int hz = 1;
    /// Twice the clock's polarity, plus its phase.
    int mode = 2;
    bool lsb_first = false;
    /// From the start of one byte to the start of the next. They never overlap.
    Duration every{};
};

/// New levels for some of the pins.
struct PinChange {
    Duration after{};
    std::optional<bool> select, clock, data;
};

/// Pins that are toggled by hand, in order of time.
struct PinChanges {
    std::vector<PinChange> changes;
};

/// Reads words such as "0:0-- 250:-01": nanoseconds, then SS, SCK and SDI, each as 0, 1, or - to
/// leave it alone. Throws InputError.
PinChanges parse_pin_changes(std::string_view text);
std::string format_pin_changes(const PinChanges& pins);

}  // namespace vkit
