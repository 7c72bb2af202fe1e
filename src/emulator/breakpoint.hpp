#pragma once

#include <optional>
#include <string>

#include "emulator/command_pattern.hpp"
#include "emulator/save_state.hpp"
#include "emulator/traffic.hpp"

namespace vkit {

/// Something to stop at, as --break and the control method spell it: `KIND[:WHAT][,KEY=N...]`.
struct Breakpoint {
    enum class Kind { warning, refusal, command, report, shown, written };

    /// What parse_breakpoint() reads back.
    std::string spec;
    Kind kind{};

    // The conditions. An empty one holds for anything.
    std::optional<WarningCode> code;
    std::optional<CommandPattern> command;
    Bytes report_start;
    /// The first and the last.
    std::optional<std::pair<int, int>> addresses;
    std::string screen_name;
    /// These two count from 0. With a unit, the switch counts within it.
    std::optional<int> switch_index;
    std::optional<int> unit;

    /// How many times it lets the kit pass before it stops it.
    int skip = 0;

    bool met_by(const Event& event, const SaveState& state) const;
    /// By the switch of that index, which has just been given `address`.
    bool met_by(int index, int address, const SaveState& state) const;
};

/// Throws InputError for a bad spec, and for one that names what the kit does not have.
Breakpoint parse_breakpoint(const std::string& spec, const SaveState& state);

/// The spec that stops at rows like this one, or "" if none does.
std::string breakpoint_for(const TrafficRow& row);

}  // namespace vkit
