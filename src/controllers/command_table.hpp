#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "core/collect.hpp"
#include "core/command.hpp"

namespace vkit {

/// A controller's commands, indexed for CommandReader. Commands that share an opcode must have
/// fields of the same shape up to the selector that tells them apart.
class CommandSet {
public:
    /// One bit for each command.
    using Candidates = std::uint64_t;

    explicit CommandSet(std::vector<CommandSpec> specs);

    std::span<const CommandSpec> specs() const { return specs_; }
    Candidates starting_with(Byte opcode) const { return by_opcode_[opcode]; }

    /// "52 or 51": the selectors that may stand where this command has its field `position`.
    const char* choices(std::size_t command, std::size_t position) const {
        return choices_[command][position].c_str();
    }

private:
    std::vector<CommandSpec> specs_;
    std::array<Candidates, 256> by_opcode_{};
    std::vector<std::vector<std::string>> choices_;
};

/// A CommandSet with a handler for each command.
template <class Handler>
class CommandTable : public CommandSet {
public:
    struct Entry {
        CommandSpec spec;
        Handler handler;
    };

    explicit CommandTable(const std::vector<Entry>& entries)
        : CommandSet(collect<CommandSpec>(entries, &Entry::spec)),
          handlers_(collect<Handler>(entries, &Entry::handler)) {}

    const Handler& handler(std::size_t command) const { return handlers_[command]; }

private:
    std::vector<Handler> handlers_;
};

}  // namespace vkit
