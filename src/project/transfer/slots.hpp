#pragma once

#include <map>

#include "host/conversation.hpp"
#include "host/encoding.hpp"

// What sending and reading back have in common.
namespace vkit {

using SlotContents = std::map<encoding::Slot, Bytes>;

/// Uploads one slot. A C1603 with fewer switches gives a shorter attribute block. Throws Failure.
Bytes read_slot(Conversation& kit, const encoding::Slot& slot);

/// Until its next boot, keeps presses on a C1603 from sending strings, whose bytes could pass for a
/// reply. The kits' reports can always be told apart.
void mute_presses(Conversation& kit);

/// Reboots after a failure, since uploads and downloads stop a kit's timers. Never throws.
void try_to_reboot(Conversation& kit);

}  // namespace vkit
