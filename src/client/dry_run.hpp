#pragma once

#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "client/dialect.hpp"
#include "core/error.hpp"

namespace vkit {

/// One command as a host sends it.
struct HostCommand {
    Bytes bytes;
    /// Where it came from, for errors: "menu.toml:12" or "menu.xlsx, row 8".
    std::string origin;
};

/// What a virtual board holds against a command.
struct Objection {
    std::string origin;
    std::string text;
};

/// A virtual board refused a command, or did not answer it.
class Rejection : public InputError {
public:
    explicit Rejection(Objection why)
        : InputError(why.origin + ": " + why.text), objection(std::move(why)) {}

    Objection objection;
};

/// A download as a virtual board took it. Only this is ever sent to a kit.
struct DryRun {
    /// Exactly one command, as the board read it.
    struct Step {
        HostCommand command;
        std::optional<Slot> slot;
        /// Whether it writes to non-volatile memory, or wipes that.
        bool stores = false;
        /// Whether it erases a flash chip, which may as well be done twice.
        bool erases = false;
    };

    struct Stored {
        Bytes content;
        /// Of the last command that wrote it.
        std::string origin;
        /// Whether any kit must end with this very content. See Dialect::Write.
        bool exact = true;
    };

    std::vector<Step> steps;
    /// Every slot written since the last erase, even with what it held already. Blocks sort before
    /// images: they are far quicker to read, and as likely to be in the way.
    std::map<Slot, Stored> slots;
    Memory storage{0};
    std::vector<Objection> warnings;

    /// The origin of the first command that erases everything.
    std::optional<std::string> wipe;
    /// The origin of the first that stores something outside the slots.
    std::optional<std::string> setting;
    /// The first write that an earlier one spoilt, under the erase rule.
    std::optional<Objection> clash;
    /// Whether a command has an entry for each switch, so that a kit must have all in use.
    bool needs_all_switches = false;
    /// For the caller to set: whether every slot that is left out should be blank.
    bool whole_memory = false;

    /// Whether reading its slot back shows that the step has arrived.
    bool can_verify(const Step& step) const;
    /// Whether it stores something, and nothing shows that.
    bool is_unverifiable(const Step& step) const {
        return step.stores && !step.erases && !can_verify(step);
    }
    /// The steps that give these slots their content.
    std::vector<const Step*> last_steps_for(std::set<Slot> wanted) const;
    /// In bytes.
    std::size_t size_of(const std::set<Slot>& some) const;
};

/// Plays the commands on `board` in virtual time. Throws Rejection.
DryRun make_dry_run(std::span<const HostCommand> commands, Board board,
                    std::optional<Byte> unit = std::nullopt);

}  // namespace vkit
