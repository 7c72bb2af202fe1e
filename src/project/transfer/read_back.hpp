#pragma once

#include "project/transfer/progress.hpp"
#include "project/transfer/slots.hpp"

namespace vkit {

/// What a C1603 will tell of its settings.
struct C1603Contents {
    /// What each switch shows after a boot.
    Bytes start;
    /// Whether an address was seen to step.
    bool animates = false;
    Byte unit_id = 0;
    /// Whether it was reached by that id, on a multi-drop bus.
    bool on_bus = false;
    int baud = 0;
};

struct KitContents {
    Identity identity;
    /// The last address that was read.
    int last_address = 0;
    /// Without the blank ones.
    SlotContents slots;
    C1603Contents c1603;
};

/// Uploads every address up to `last_address`, and leaves the kit rebooted. Throws Failure.
KitContents read_back(Conversation& kit, int last_address, Progress& progress);

}  // namespace vkit
