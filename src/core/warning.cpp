#include "core/warning.hpp"

#include <algorithm>
#include <array>

namespace vkit {
namespace {

// In the order of WarningCode.
constexpr auto code_names = std::to_array<std::string_view>(
    {"bad-command", "bad-data", "timeout", "write-without-erase", "rx-overflow", "tx-overflow",
     "lowercase-hex", "no-attribute", "zero-timer", "loop-range", "irregular-spi", "flash-misuse",
     "lcd-stalled", "lcd-timing", "baud-mismatch", "bus-collision"});
static_assert(code_names.size() == static_cast<std::size_t>(WarningCode::bus_collision) + 1);

}  // namespace

std::string_view name_of(WarningCode code) {
    return code_names[static_cast<std::size_t>(code)];
}

std::optional<WarningCode> find_warning_code(std::string_view name) {
    const auto found = std::ranges::find(code_names, name);
    if (found == code_names.end()) {
        return std::nullopt;
    }
    return static_cast<WarningCode>(found - code_names.begin());
}

std::vector<std::string> warning_code_names() {
    return {code_names.begin(), code_names.end()};
}

std::string Warning::message() const {
    return *hint == '\0' ? text.str() : text.str() + " (" + hint + ")";
}

}  // namespace vkit
