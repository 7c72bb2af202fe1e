#include "bench/traffic.hpp"

#include <fmt/core.h>

namespace vkit {

std::string format_row(const TrafficRow& row, bool whole) {
    const std::string time = fmt::format("{:4}.{:06}", row.time / 1s, row.time % 1s / 1us);
    const std::string unit = row.unit == 0 ? "" : fmt::format("unit {}: ", row.unit + 1);
    if (row.from_host() || row.to_host()) {
        return fmt::format("{}  {}  {:<26}  {}{}", time, row.from_host() ? "host>kit" : "kit>host",
                           wire_text(row.wire, whole), unit, row.meaning);
    }
    const std::string code = row.code ? fmt::format("{}: ", name_of(*row.code)) : "";
    return fmt::format("{}  {:<8}  {}{}{}", time, name_of(row.kind), code, unit, row.meaning);
}

}  // namespace vkit
