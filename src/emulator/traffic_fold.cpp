#include "emulator/traffic_fold.hpp"

#include <fmt/core.h>

namespace vkit {
namespace {

bool same_source(const TrafficRow& a, const TrafficRow& b) {
    return a.kind == b.kind && a.unit == b.unit && a.from_window == b.from_window;
}

bool repeats(const TrafficRow& earlier, const TrafficRow& row) {
    return same_source(earlier, row) && earlier.code == row.code &&
           earlier.meaning == row.meaning &&
           (row.kind == TrafficRow::Kind::ignored || earlier.wire == row.wire);
}

}  // namespace

bool TrafficFold::folds(const TrafficRow& row) {
    // Someone who sends the same thing again from the window wants to see it answered again.
    const bool is_mistake = row.refused || row.kind == TrafficRow::Kind::warning;
    return row.kind == TrafficRow::Kind::ignored || (is_mistake && !row.from_window);
}

bool TrafficFold::continues(const TrafficRow& row) const {
    constexpr std::size_t most_places = 256;
    constexpr Duration longest_pause = 1s;
    const bool starts_exchange = row.from_host() || entries_.size() >= most_places + 2;
    return folds(row) && row.time >= latest_time_ && row.time - latest_time_ <= longest_pause &&
           (entries_.size() < most_places || !starts_exchange);
}

std::size_t TrafficFold::add(const TrafficRow& row) {
    constexpr std::size_t most_bytes_kept = 1024;
    latest_ = place_of(row).value_or(entries_.size());
    latest_time_ = row.time;
    if (latest_ == entries_.size()) {
        entries_.emplace_back();
    }
    Entry& entry = entries_[latest_];
    if (entry.count++ == 0) {
        entry.row = row;
    } else if (row.kind == TrafficRow::Kind::ignored && entry.row.wire.size() < most_bytes_kept) {
        append(entry.row.wire, row.wire);
        entry.row.meaning = row.meaning;
    }
    return latest_;
}

std::optional<std::size_t> TrafficFold::place_of(const TrafficRow& row) const {
    using enum TrafficRow::Kind;
    if (entries_.empty()) {
        return std::nullopt;
    }
    const TrafficRow& before = entries_[latest_].row;
    // It takes a few bytes to tell what they are, and the guess then holds for those before.
    if (row.kind == ignored && same_source(before, row) &&
        row.meaning.starts_with(before.meaning)) {
        return latest_;
    }
    // A reply and a warning stay with their command.
    if (!row.from_host() && (before.kind == command || before.kind == reply)) {
        const std::size_t next = latest_ + 1;
        if (next == entries_.size() || repeats(entries_[next].row, row)) {
            return next;
        }
    }
    for (std::size_t place = entries_.size(); place-- > 0;) {
        if (repeats(entries_[place].row, row)) {
            return place;
        }
    }
    return std::nullopt;
}

TrafficRow TrafficFold::row(std::size_t place) const {
    TrafficRow row = entries_[place].row;
    if (const std::size_t count = entries_[place].count; count > 1) {
        row.meaning += fmt::format(" [{} {}]", count,
                                   row.kind == TrafficRow::Kind::ignored ? "bytes" : "times");
    }
    return row;
}

std::vector<TrafficRow> TrafficFold::take() {
    std::vector<TrafficRow> rows;
    for (std::size_t place = 0; place < entries_.size(); ++place) {
        if (entries_[place].count > 0) {
            rows.push_back(row(place));
            entries_[place].count = 0;
        }
    }
    return rows;
}

}  // namespace vkit
