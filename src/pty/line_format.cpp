#include "pty/line_format.hpp"

#include <array>
#include <bit>
#include <cstdlib>

namespace vkit::pty {
namespace {

using Parity = LineFormat::Parity;

// Half a bit in ten is 5%, of which finding the start edge uses up a part.
constexpr int tolerance_percent = 3;

constexpr std::array parity_names{"no", "odd", "even", "mark", "space"};

bool parity_bit(unsigned data, Parity parity) {
    const bool odd_ones = std::popcount(data) % 2 != 0;
    return parity == Parity::mark || (parity == Parity::even && odd_ones) ||
           (parity == Parity::odd && !odd_ones);
}

/// The line's level during each of the sender's bits.
std::vector<bool> line_levels(ByteSpan bytes, const LineFormat& format) {
    std::vector<bool> levels;
    for (const Byte byte : bytes) {
        const unsigned data = byte & ((1U << format.data_bits) - 1);
        levels.push_back(false);
        for (int index = 0; index < format.data_bits; ++index) {
            levels.push_back(bit(data, index));
        }
        if (format.parity != Parity::none) {
            levels.push_back(parity_bit(data, format.parity));
        }
        levels.insert(levels.end(), format.stop_bits, true);
    }
    return levels;
}

}  // namespace

bool rates_agree(int first, int second) {
    return std::abs(std::int64_t{first} - second) * 100 <= std::int64_t{second} * tolerance_percent;
}

bool formats_agree(const LineFormat& first, const LineFormat& second) {
    return rates_agree(first.baud, second.baud) && first.data_bits == second.data_bits &&
           first.parity == second.parity;
}

Warning mismatch_warning(const LineFormat& host, const LineFormat& kit, bool garbled) {
    const char* outcome = garbled ? "each receives garbage" : "a real kit would receive garbage";
    const Text text =
        !rates_agree(host.baud, kit.baud)
            ? Text("the host is at {} baud and the kit at {}, so {}; open the port at {} baud",
                   host.baud, kit.baud, outcome, kit.baud)
            : Text("the host uses {} data bits and {} parity, so {}; use 8 bits and no parity",
                   host.data_bits, parity_names[static_cast<int>(host.parity)], outcome);
    return {WarningCode::baud_mismatch, text};
}

Bytes resample(ByteSpan bytes, const LineFormat& sender, const LineFormat& receiver) {
    const std::vector<bool> levels = line_levels(bytes, sender);
    const auto level = [&](std::int64_t index) {
        return index < 0 || index >= std::ssize(levels) || levels[index];
    };
    const int stop_bit = 1 + receiver.data_bits + (receiver.parity != Parity::none ? 1 : 0);

    Bytes received;
    for (std::int64_t edge = 0; edge < std::ssize(levels); ++edge) {
        if (!level(edge - 1) || level(edge)) {
            continue;
        }
        // Which of the sender's bits is on the line in the middle of the receiver's nth.
        const auto middle_of = [&](std::int64_t nth) {
            return edge + (2 * nth + 1) * sender.baud / (2 * std::int64_t{receiver.baud});
        };
        if (level(middle_of(0))) {
            edge = middle_of(0);  // too short for a start bit
            continue;
        }
        unsigned data = 0;
        for (int index = 0; index < receiver.data_bits; ++index) {
            data |= level(middle_of(1 + index)) ? 1U << index : 0;
        }
        received.push_back(low_byte(data));
        edge = middle_of(stop_bit);
    }
    return received;
}

}  // namespace vkit::pty
