#include "pty/baud_check.hpp"

#include <array>
#include <utility>

namespace vkit::pty {
namespace {

// Time for a host to set its rate after it opens the port, or after it makes the kit change its
// own.
constexpr Duration time_to_set_rate = 500ms;

constexpr std::array parity_names{"no", "odd", "even", "mark", "space"};

}  // namespace

void BaudCheck::set_baud(int baud) {
    kit_.baud = baud;
    host_arrived();
}

void BaudCheck::host_arrived() {
    warned_ = false;
    next_look_ = Clock::now() + time_to_set_rate;
}

void BaudCheck::to_kit(Bytes& bytes, const std::optional<LineFormat>& host) {
    if (!differs(host)) {
        return;
    }
    warn(*host);
    if (garble_) {
        bytes = resample(bytes, *host, kit_);
    }
}

ByteSpan BaudCheck::to_host(ByteSpan bytes, const Transport& host) {
    // Asking a pty for its settings is a system call, so most writes do without.
    const bool due = !warned_ && Clock::now() >= next_look_;
    if (!due && !garble_) {
        return bytes;
    }
    if (due) {
        next_look_ = Clock::now() + time_to_set_rate;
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

void BaudCheck::warn(const LineFormat& host) {
    if (std::exchange(warned_, true)) {
        return;
    }
    const char* outcome = garble_ ? "each receives garbage" : "a real kit would receive garbage";
    const Text text =
        !rates_agree(host.baud, kit_.baud)
            ? Text("the host is at {} baud and the kit at {}, so {}; open the port at {} baud",
                   host.baud, kit_.baud, outcome, kit_.baud)
            : Text("the host uses {} data bits and {} parity, so {}; use 8 bits and no parity",
                   host.data_bits, parity_names[static_cast<int>(host.parity)], outcome);
    on_warning_({WarningCode::baud_mismatch, text});
}

}  // namespace vkit::pty
