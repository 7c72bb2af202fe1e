#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/bytes.hpp"
#include "core/time.hpp"

namespace vkit {

/// Something to go wrong, as --fault, the control method and the scenario step all spell it:
/// `KIND[:KEY=VALUE,...]`. `KIND:off` ends the faults of one kind, and `off` ends them all.
struct Fault {
    enum class Kind { all, drop, corrupt, delay, bounce, stuck, slow_erase, power_loss, unplug };
    enum class Direction { to_kit, to_host };
    enum class Trigger { none, write, erase };

    /// What parse_fault() reads back.
    std::string text;
    Kind kind = Kind::all;
    bool off = false;

    /// From when it is given until it begins.
    Duration after{};
    /// From when it begins until it ends by itself.
    std::optional<Duration> length;

    /// Which bytes it hits. Both directions, if empty, each counted apart.
    std::optional<Direction> direction;
    std::optional<Byte> only_byte;
    double rate = 1;
    std::int64_t nth = 1;
    std::optional<std::int64_t> count;
    /// The bits that `corrupt` flips. One at random, if empty.
    std::optional<Byte> mask;

    /// How long a delay, a bounce or an erase takes.
    Duration time{};
    /// From 0. Every switch, if empty.
    std::optional<int> switch_index;
    bool stuck_closed = true;
    /// A power loss may wait for the `nth` such command.
    Trigger trigger = Trigger::none;
    /// The kit has a supply besides its cable. If the spec does not say, only the IS-C1603 has.
    std::optional<bool> self_powered;
};

/// Throws InputError.
Fault parse_fault(std::string_view text);

/// Reads the value of --seed. Throws InputError.
std::uint64_t parse_seed(std::string_view text);

/// One kind of fault, for help texts and menus.
struct FaultKindSpec {
    Fault::Kind kind{};
    std::string_view name;
    std::string_view description;
    /// A whole spec that shows the fault well.
    std::string_view example;
    /// Besides `after` and `for`, which every kind takes.
    std::vector<std::string> keys;
    Duration default_time{};
};

std::span<const FaultKindSpec> all_fault_kinds();

}  // namespace vkit
