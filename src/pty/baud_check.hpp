#pragma once

#include <chrono>
#include <functional>
#include <optional>

#include "core/warning.hpp"
#include "pty/transport.hpp"

namespace vkit::pty {

/// Compares a host's line settings with the kit's: warns once, and garbles if asked to.
class BaudCheck {
public:
    explicit BaudCheck(std::function<void(const Warning&)> on_warning)
        : on_warning_(std::move(on_warning)) {}

    int baud() const { return kit_.baud; }
    void set_baud(int baud);
    void set_garble(bool garble) { garble_ = garble; }
    void host_arrived();

    bool differs(const std::optional<LineFormat>& host) const {
        return host && !formats_agree(*host, kit_);
    }

    /// Turns what the host sent into what the kit receives.
    void to_kit(Bytes& bytes, const std::optional<LineFormat>& host);
    /// What the host receives, which lasts until the next call.
    ByteSpan to_host(ByteSpan bytes, const Transport& host);

private:
    using Clock = std::chrono::steady_clock;

    void warn(const LineFormat& host);

    LineFormat kit_;
    std::function<void(const Warning&)> on_warning_;
    bool garble_ = false;
    bool warned_ = false;
    /// A host that only listens is not judged before this.
    Clock::time_point next_look_;
    Bytes garbled_output_;
};

}  // namespace vkit::pty
