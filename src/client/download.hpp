#pragma once

#include "client/conversation.hpp"
#include "client/dry_run.hpp"
#include "client/progress.hpp"

namespace vkit {

struct DownloadOptions {
    /// The user's consent to erase and to overwrite. Memory is erased only if that is needed too.
    bool may_erase = false;
    bool verify = true;
    bool reboot = true;
};

struct DownloadResult {
    bool erased = false;
    std::size_t sent = 0;
    /// Commands left out because the kit holds their bytes already.
    std::size_t skipped = 0;
    std::size_t verified = 0;
    /// Commands that store what no command can read back.
    std::size_t unverifiable = 0;
    /// Exchanges that went wrong, and were made good.
    int disturbances = 0;
};

/// The download would destroy something, and `may_erase` is not set. Nothing has been changed.
class NeedsConsent : public Failure {
public:
    /// what() adds `advice`, which is for the command line.
    NeedsConsent(const std::string& why, const std::string& advice)
        : Failure(why + ". " + advice), reason(why) {}

    std::string reason;
};

/// Does to the kit what a dry run did to a board of its controller. Throws InputError if that would
/// spoil the kit's memory, and Failure, which names the origin of the command at fault.
DownloadResult download(const DryRun& dry_run, Conversation& kit, const DownloadOptions& options,
                        Progress& progress);

}  // namespace vkit
