#pragma once

#include <string>

#include "core/traffic_row.hpp"

namespace vkit {

/// The row as a line of the log, without a line end: time, direction, bytes, meaning. Long runs of
/// bytes are cut short unless `whole` is set.
std::string format_row(const TrafficRow& row, bool whole = false);

/// Whoever shows or forwards the traffic.
class TrafficListener {
public:
    virtual ~TrafficListener() = default;

    /// Asked once for each row. A row that nobody wants is never put into words.
    virtual bool wants(TrafficRow::Kind kind) = 0;
    virtual void on_row(const TrafficRow& row) = 0;
    /// For a row that has yet to be put into words, which a listener may leave to another thread.
    virtual void on_event(const Event& event, bool from_window) {
        on_row(row_of(event, from_window));
    }
    /// The host has its bytes, so there is time for slower things, such as waking a thread.
    virtual void flush() = 0;
};

}  // namespace vkit
