#pragma once

#include <functional>
#include <optional>
#include <set>

#include "core/warning.hpp"
#include "pty/transport.hpp"

namespace vkit::pty {

/// Compares a host's line settings with the kit's: tells each host once of each difference, and
/// garbles if asked to.
class LineCheck {
public:
    LineCheck(std::function<void(const Warning&)> on_warning,
              std::function<void(const std::string&)> on_note)
        : on_warning_(std::move(on_warning)), on_note_(std::move(on_note)) {}

    int baud() const { return kit_.baud; }
    void set_baud(int baud);
    void set_garble(bool garble) { garble_ = garble; }
    void host_arrived();

    /// Turns what `host` has just given into what the kit receives. `before_telling` is called once
    /// its settings have been read.
    void to_kit(Bytes& bytes, Transport& host, const std::function<void()>& before_telling);
    /// What the host receives, which lasts until the next call.
    ByteSpan to_host(ByteSpan bytes, Transport& host);

private:
    bool differs(const std::optional<LineFormat>& host) const {
        return host && !formats_agree(*host, kit_);
    }
    void warn(const LineFormat& host);
    void tell(const std::vector<Harm>& harms);
    ByteSpan sampled_by(Transport& host, ByteSpan bytes);

    LineFormat kit_;
    std::function<void(const Warning&)> on_warning_;
    std::function<void(const std::string&)> on_note_;
    std::set<Harm::Kind> told_;
    bool garble_ = false;
    bool warned_ = false;
    /// A host that only listens is not judged before this.
    WallTime next_look_;
    Bytes garbled_output_;
};

}  // namespace vkit::pty
