#pragma once

#include <optional>
#include <string_view>

#include "controllers/protocol.hpp"

namespace vkit {

/// What the rest of vkit must know of a program that a controller can run.
struct FirmwareSpec {
    /// As the setting `firmware` takes it.
    std::string_view name = "manual";
    std::string_view description = "as the manual says";
    /// The period of its timer interrupt.
    Duration tick = protocol::tick;
    /// From power-up to its 11, to the next millisecond. Empty if the setting `boot-time` says.
    std::optional<Duration> boot_time;
    /// From one look at the contacts to the next.
    Duration scan_period{};
    /// How long a command that stops short can go unrefused.
    Duration longest_timeout{};
    /// Whether a download goes into the flash as it arrives, and not after its last byte.
    bool programs_as_it_reads = false;
};

}  // namespace vkit
