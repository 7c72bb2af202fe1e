#include "emulator/traffic.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace vkit {

std::string format_row(const TrafficRow& row, bool whole) {
    // Padded by hand, since fmt would decode each piece to find its width.
    std::string line = fmt::format("{:4}.{:06}  ", row.time / 1s, row.time % 1s / 1us);
    const auto add_column = [&](std::string_view text, std::size_t width) {
        constexpr std::size_t gap = 2;
        line.append(text).append(std::max(width, text.size()) - text.size() + gap, ' ');
    };
    constexpr std::size_t kind_width = 8;
    constexpr std::size_t wire_width = 26;
    if (row.from_host() || row.to_host()) {
        add_column(row.from_host() ? "host>kit" : "kit>host", kind_width);
        add_column(wire_text(row.wire, whole), wire_width);
    } else {
        add_column(name_of(row.kind), kind_width);
        if (row.code) {
            line.append(name_of(*row.code)).append(": ");
        }
    }
    if (row.unit != 0) {
        line += fmt::format("unit {}: ", row.unit + 1);
    }
    line += row.meaning;
    return line;
}

}  // namespace vkit
