#pragma once

#include <deque>
#include <optional>

#include "client/serial_client.hpp"
#include "controllers/controller_spec.hpp"

namespace vkit {

/// Reads what a controller sends, and picks its reports out of that.
class InputReader {
public:
    explicit InputReader(SerialLine& line) : line_(&line) {}

    /// Empty if none has come by `deadline`.
    std::optional<Byte> next(Time deadline);
    /// The next byte that is no part of a report. A report that was cut short ends at the first
    /// byte that it cannot hold.
    std::optional<Byte> next_outside_reports(const ControllerSpec& controller, Time deadline);
    /// Passes over what has been read from the line, to the end of a report.
    void finish_reports(const ControllerSpec& controller);

    int address_reports() const { return address_reports_; }
    /// Whether the latest had its address in two raw bytes (ruling K2).
    bool saw_raw_address() const { return saw_raw_address_; }

private:
    std::optional<Byte> peek(Time deadline);
    /// False if `first` begins none.
    bool skip_report(const ControllerSpec& controller, Byte first);
    void skip_address(int last_address);

    SerialLine* line_;
    std::deque<Byte> unread_;
    int address_reports_ = 0;
    bool saw_raw_address_ = false;
};

}  // namespace vkit
