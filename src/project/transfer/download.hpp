#pragma once

#include "host/conversation.hpp"
#include "project/project.hpp"
#include "project/transfer/progress.hpp"

namespace vkit {

struct DownloadOptions {
    /// The user's consent. Memory is erased only if that is needed too.
    bool may_erase = false;
    bool verify = true;
    bool reboot = true;
};

struct DownloadResult {
    bool erased = false;
    std::size_t sent = 0;
    /// Downloads left out because the kit holds their bytes already.
    std::size_t skipped = 0;
    std::size_t verified = 0;
};

/// Stores a project in the kit, which must have the project's controller. Throws Failure, which
/// names the origin of the command at fault.
DownloadResult download(const Project& project, Conversation& kit, const DownloadOptions& options,
                        Progress& progress);

}  // namespace vkit
