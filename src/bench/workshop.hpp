#pragma once

#include <mutex>

#include "bench/courier.hpp"
#include "project/edit/edit_history.hpp"

namespace vkit {

/// Work on the project's files, which is too slow for the bench's thread. Requesters share it.
struct Workshop {
    /// Held from the reading of the file to the loading of its edit. It guards `history`.
    std::mutex editing;
    EditHistory history;
    Courier courier;
};

}  // namespace vkit
