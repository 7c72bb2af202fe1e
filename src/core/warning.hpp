#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/text.hpp"

namespace vkit {

enum class WarningCode {
    bad_command,
    bad_data,
    timeout,
    write_without_erase,
    rx_overflow,
    tx_overflow,
    lowercase_hex,
    no_attribute,
    zero_timer,
    loop_range,
    irregular_spi,
    flash_misuse,
    lcd_stalled,
    lcd_timing,
    baud_mismatch,
    bus_collision,
    lost_in_reboot,
    event_overwritten,
    port_settings,
    spi_mode,
    spi_bit_order,
    keys_stopped,
    stale_error,
    lights_off,
};

/// The public name of a code, such as "bad-command".
std::string_view name_of(WarningCode code);
std::optional<WarningCode> find_warning_code(std::string_view name);
std::vector<std::string> warning_code_names();

/// The version of the scenario format that the code came with. `warning none` in an older file does
/// not count it, so that a new code fails no stored scenario.
int scenario_version_of(WarningCode code);
/// Whether it is about the host's own port, which a scenario does not have.
bool concerns_port(WarningCode code);

/// Something that a real kit would suffer in silence.
struct Warning {
    WarningCode code{};
    /// What happened, and what to do about it.
    Text text;
    /// A guess at the mistake behind it. May be empty.
    Text hint;

    std::string message() const;

    bool operator==(const Warning& other) const {
        return code == other.code && message() == other.message();
    }
};

}  // namespace vkit
