#pragma once

#include <utility>

#include "controllers/protocol.hpp"
#include "core/observer.hpp"

namespace vkit {

/// Warns, once, if a reboot that the host asked for loses one of its commands. A host cannot know
/// of any other boot, so bytes that it loses are nobody's mistake.
class RebootWatch {
public:
    void begin() { watching_ = true; }

    void lose(Byte byte, const Outputs& out) {
        if (protocol::starts_command(byte) && std::exchange(watching_, false)) {
            out.warn(WarningCode::lost_in_reboot,
                     {"command {2} came during the reboot, and was lost; after {2}, wait for {2} "
                      "before sending anything",
                      byte, protocol::reboot, protocol::ready});
        }
    }

private:
    bool watching_ = false;
};

}  // namespace vkit
