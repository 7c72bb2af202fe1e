#pragma once

#include "core/bytes.hpp"
#include "core/warning.hpp"

namespace vkit::pty {

/// How a UART frames its bytes. Every kit uses 8 data bits, no parity and one stop bit.
struct LineFormat {
    enum class Parity { none, odd, even, mark, space };

    int baud = 0;
    int data_bits = 8;
    Parity parity = Parity::none;
    int stop_bits = 1;

    bool operator==(const LineFormat&) const = default;
};

/// Whether two UARTs' clocks are close enough for them to understand each other.
bool rates_agree(int first, int second);

/// The same of their clocks and their frames. A second stop bit is only a pause.
bool formats_agree(const LineFormat& first, const LineFormat& second);

/// For two formats that do not agree.
Warning mismatch_warning(const LineFormat& host, const LineFormat& kit, bool garbled);

/// What a UART set to `receiver` makes of `bytes`, sent back to back on an otherwise idle line.
/// It starts at a falling edge, samples the middle of each of its own bits, and keeps a byte whose
/// parity or stop bit is wrong, as a driver that ignores line errors does.
Bytes resample(ByteSpan bytes, const LineFormat& sender, const LineFormat& receiver);

}  // namespace vkit::pty
