#pragma once

#include <mutex>

#include "emulator/send_job.hpp"
#include "project/edit/edit_history.hpp"

namespace vkit {

/// Work on the project's files, which is too slow for the emulator's thread. Requesters share it.
struct EditState {
    /// Held from the reading of the file to the loading of its edit. It guards `history`.
    std::mutex editing;
    EditHistory history;
    SendJob send_job;
};

}  // namespace vkit
