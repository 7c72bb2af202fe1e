#include "fuzz/targets.hpp"

#include <array>

namespace vkit::fuzz {

std::span<const Target> all_targets() {
    static constexpr auto targets = std::to_array<Target>({
        {"s02g1", [](ByteSpan input) { serial_input("s02g1", input); }},
        {"s0205", [](ByteSpan input) { serial_input("s0205", input); }},
        {"c1603", [](ByteSpan input) { serial_input("c1603", input); }},
        {"spi64x32", [](ByteSpan input) { serial_input("spi64x32", input); }},
        {"rfc2217", rfc2217_stream},
        {"control", control_messages},
        {"scenario", scenario_file},
        {"project", project_file},
        {"csv", csv_workbook},
        {"xlsx", xlsx_workbook},
        {"image", image_file},
        {"flash", flash_file},
    });
    return targets;
}

}  // namespace vkit::fuzz
