#pragma once

#include <map>
#include <optional>

#include "client/conversation.hpp"
#include "client/progress.hpp"

namespace vkit {

struct KitContents {
    Identity identity;
    /// The last address that was read.
    int last_address = 0;
    /// Without the blank ones.
    std::map<Slot, Bytes> slots;
    std::optional<KitSettings> settings;
};

/// Uploads every address up to `last_address` twice, and leaves the kit rebooted. Throws Failure.
KitContents read_back(Conversation& kit, int last_address, Progress& progress);

}  // namespace vkit
