#pragma once

#include <map>
#include <set>

#include "client/conversation.hpp"
#include "client/dry_run.hpp"
#include "client/progress.hpp"

namespace vkit {

/// Reads a download back. A slot that is wrong may have lost its command to another, if the opcode
/// or the address was damaged on the way, so it then looks at each slot that this could have hit.
class Verification {
public:
    Verification(const DryRun& dry_run, Conversation& kit)
        : dry_run_(&dry_run), kit_(&kit), dialect_(&kit.dialect()) {}

    bool finds_all_right(const std::set<Slot>& slots, Progress& progress);
    /// After that has failed.
    void look_for_strays(Progress& progress);

    /// Whether sending the wrong slots again would leave the memory as it should be.
    bool can_be_mended() const;
    std::set<Slot> wrong_slots() const;
    /// Names what is wrong, and what else has been or may have been overwritten.
    std::string complaint() const;

private:
    const Bytes& wanted(const Slot& slot) const { return dry_run_->slots.at(slot).content; }
    bool exists(const Slot& slot);
    /// Returns what it holds.
    Bytes check(const Slot& slot);
    std::string list(const std::set<Slot>& slots) const;

    const DryRun* dry_run_;
    Conversation* kit_;
    const Dialect* dialect_;
    /// The download's own slots, with what they hold.
    std::map<Slot, Bytes> wrong_;
    /// Slots that show the data of another.
    std::set<Slot> overwritten_;
    /// Slots in reach that are not the download's, and of which nobody knows what they held.
    std::set<Slot> unknown_;
    bool searched_ = false;
};

}  // namespace vkit
