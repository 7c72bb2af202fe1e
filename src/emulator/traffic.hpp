#pragma once

#include <memory>
#include <string>

#include "core/traffic_row.hpp"

namespace vkit {

/// The row as a line of the log, without a line end: time, direction, bytes, meaning. Long runs of
/// bytes are cut short unless `whole` is set.
std::string format_row(const TrafficRow& row, bool whole = false);

/// However many listeners keep a row, it is stored once.
using SharedRow = std::shared_ptr<const TrafficRow>;

/// Whoever shows or forwards the traffic.
class TrafficListener {
public:
    virtual ~TrafficListener() = default;

    /// Asked once for each row. A row that nobody wants is never put into words.
    virtual bool wants(TrafficRow::Kind kind) = 0;
    /// Offers the event before its row. True if the listener takes it, to put it into words later.
    virtual bool take_event(const Event& /*event*/, bool /*from_window*/) { return false; }
    virtual void on_row(const SharedRow& row) = 0;
    /// The host has its bytes, so there is time for slower things, such as waking a thread.
    virtual void flush() = 0;
};

}  // namespace vkit
