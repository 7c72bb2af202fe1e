#pragma once

#include <memory>

#include "emulator/contents.hpp"
#include "faults/faulty_board.hpp"

namespace vkit {

/// All that belongs to an instant of an emulator. Snapshots and rewinding carry it whole.
struct SaveState {
    /// How the memory came by what it held at power-up.
    enum class Origin {
        /// This run put `contents` there.
        loaded,
        /// The flash file had the same already.
        found,
        /// The flash file had something else, and kept it.
        kept_out,
    };

    FaultyBoard hardware;
    /// What was chosen to be loaded. Never null.
    std::shared_ptr<const Contents> contents;
    Origin origin = Origin::loaded;
    /// When a host first erased the memory. What it stores next is not the project's.
    Time erased_at = never;

    /// At power-up, with the memory as it is now.
    SaveState restarted() const {
        return {hardware.restarted(), contents, origin, erased_at == never ? never : Time{}};
    }

    /// The project's names, for as long as they describe the memory.
    const ScreenNames& screen_names() const {
        static const ScreenNames none;
        return origin == Origin::kept_out || erased_at != never ? none : contents->screen_names;
    }

    /// The name of what an address holds, or "".
    std::string screen_name(std::optional<int> address) const {
        const auto found = screen_names().find(address.value_or(0));
        return address && found != screen_names().end() ? found->second : "";
    }
};

}  // namespace vkit
