#include "pty/line_check.hpp"

#include <utility>

namespace vkit::pty {
namespace {

// Time for a host to set its rate after it opens the port, or after it makes the kit change its
// own.
constexpr Duration time_to_set_rate = 500ms;

}  // namespace

void LineCheck::set_baud(int baud) {
    kit_.baud = baud;
    warned_ = false;
    next_look_ = WallClock::now() + time_to_set_rate;
}

void LineCheck::host_arrived() {
    told_.clear();
    set_baud(kit_.baud);
}

void LineCheck::to_kit(Bytes& bytes, Transport& host, const std::function<void()>& before_telling) {
    const std::optional<LineFormat> format = host.input_format();
    const std::vector<Harm> harms = host.harm_to_input(bytes);
    before_telling();
    tell(harms);
    if (differs(format)) {
        warn(*format);
        if (garble_) {
            bytes = resample(bytes, *format, kit_);
        }
    }
}

ByteSpan LineCheck::to_host(ByteSpan bytes, Transport& host) {
    bytes = sampled_by(host, bytes);
    tell(host.harm_to_output(bytes));
    return bytes;
}

ByteSpan LineCheck::sampled_by(Transport& host, ByteSpan bytes) {
    const bool due = !warned_ && WallClock::now() >= next_look_;
    if (!due && !garble_) {
        return bytes;
    }
    if (due) {
        next_look_ = WallClock::now() + time_to_set_rate;
    }
    const std::optional<LineFormat> format = host.format();
    if (!differs(format)) {
        return bytes;
    }
    if (due) {
        warn(*format);
    }
    if (!garble_) {
        return bytes;
    }
    garbled_output_ = resample(bytes, kit_, *format);
    return garbled_output_;
}

void LineCheck::tell(const std::vector<Harm>& harms) {
    for (const Harm& harm : harms) {
        if (!told_.insert(harm.kind).second) {
            continue;
        }
        if (harm.certain) {
            on_warning_({WarningCode::port_settings, harm.text});
        } else {
            on_note_(harm.text.str());
        }
    }
}

void LineCheck::warn(const LineFormat& host) {
    if (std::exchange(warned_, true)) {
        return;
    }
    on_warning_(mismatch_warning(host, kit_, garble_));
}

}  // namespace vkit::pty
