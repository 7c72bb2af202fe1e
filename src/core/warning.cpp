#include "core/warning.hpp"

#include <algorithm>
#include <array>

#include "core/collect.hpp"

namespace vkit {
namespace {

struct CodeSpec {
    std::string_view name;
    int scenario_version = 1;
    bool concerns_port = false;
};

// In the order of WarningCode. A code that is added after a release needs a new scenario version.
constexpr auto codes = std::to_array<CodeSpec>({
    {"bad-command"},
    {"bad-data"},
    {"timeout"},
    {"write-without-erase"},
    {"rx-overflow"},
    {"tx-overflow"},
    {"lowercase-hex"},
    {"no-attribute"},
    {"zero-timer"},
    {"loop-range"},
    {"irregular-spi"},
    {"flash-misuse"},
    {"lcd-stalled"},
    {"lcd-timing"},
    {.name = "baud-mismatch", .concerns_port = true},
    {"bus-collision"},
    {"lost-in-reboot", 2},
    {"event-overwritten", 2},
    {.name = "port-settings", .scenario_version = 2, .concerns_port = true},
    {"spi-mode", 2},
    {"spi-bit-order", 2},
    {"keys-stopped", 3},
    {"stale-error", 3},
    {"lights-off", 3},
});
static_assert(codes.size() == static_cast<std::size_t>(WarningCode::lights_off) + 1);

const CodeSpec& entry_for(WarningCode code) {
    return codes[static_cast<std::size_t>(code)];
}

}  // namespace

std::string_view name_of(WarningCode code) {
    return entry_for(code).name;
}

std::optional<WarningCode> find_warning_code(std::string_view name) {
    const auto found = std::ranges::find(codes, name, &CodeSpec::name);
    if (found == codes.end()) {
        return std::nullopt;
    }
    return static_cast<WarningCode>(found - codes.begin());
}

std::vector<std::string> warning_code_names() {
    return collect<std::string>(codes, &CodeSpec::name);
}

int scenario_version_of(WarningCode code) {
    return entry_for(code).scenario_version;
}

bool concerns_port(WarningCode code) {
    return entry_for(code).concerns_port;
}

std::string Warning::message() const {
    const std::string guess = hint.str();
    return guess.empty() ? text.str() : text.str() + " (" + guess + ")";
}

}  // namespace vkit
