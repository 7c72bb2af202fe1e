#include "outbox.hpp"

#include <fmt/format.h>

#include <utility>

namespace vkit::avr {

void Outbox::spi(Time time, Byte byte, const SpiFormat& format) {
    // A cycle need not be a whole number of nanoseconds.
    const Duration gap = time - burst_.latest;
    const bool even = burst_.bytes.size() == 1 || std::chrono::abs(gap - burst_.every) <= 1ns;
    if (format != burst_.format || !even) {
        end_burst();
    }
    if (burst_.bytes.empty()) {
        burst_.start = time;
        burst_.format = format;
    }
    burst_.every = burst_.bytes.size() <= 1 ? gap : std::min(gap, burst_.every);
    burst_.latest = time;
    burst_.bytes.push_back(byte);
}

void Outbox::pins(Time time, std::string_view levels) {
    end_burst();
    if (changes_.empty()) {
        first_change_ = time;
    }
    const fmt::format_int after((time - first_change_).count());
    changes_.append(after.data(), after.size()).append(":").append(levels).append(" ");
}

void Outbox::uart(Time time, std::optional<Byte> byte, const UartFormat& format) {
    std::string members =
        fmt::format(R"("hex":"{}","baud":{})", byte ? hex_number(*byte, 2) : "", format.baud);
    if (format != UartFormat{format.baud}) {
        members += fmt::format(R"(,"data_bits":{},"parity":"{}")", format.data_bits, format.parity);
    }
    add("uart", time, members);
}

std::string Outbox::take() {
    end_burst();
    if (!changes_.empty()) {
        add("pins", first_change_, fmt::format(R"("changes":"{}")", changes_));
        changes_.clear();
    }
    return "[" + std::exchange(inputs_, {}) + "]";
}

void Outbox::end_burst() {
    if (burst_.bytes.empty()) {
        return;
    }
    const SpiFormat& format = burst_.format;
    add("spi", burst_.start,
        fmt::format(R"("hex":"{}","hz":{},"mode":{},"lsb_first":{},"every_ns":{})",
                    to_hex(burst_.bytes), format.hz, format.mode, format.lsb_first,
                    burst_.bytes.size() > 1 ? burst_.every.count() : 0));
    burst_.bytes.clear();
}

void Outbox::add(std::string_view kind, Time time, std::string_view members) {
    inputs_ += fmt::format(R"({}{{"kind":"{}","time_ns":{},{}}})", inputs_.empty() ? "" : ",", kind,
                           time.count(), members);
}

}  // namespace vkit::avr
