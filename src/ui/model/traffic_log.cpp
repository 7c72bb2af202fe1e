#include "ui/model/traffic_log.hpp"

#include <algorithm>

#include "ui/model/wording.hpp"

namespace vkit::ui {

bool TrafficFilter::passes(const TrafficRow& row) const {
    using Kind = TrafficRow::Kind;
    if ((row.from_host() && !commands) || (row.kind == Kind::reply && !replies) ||
        (row.kind == Kind::report && !reports) || (row.kind == Kind::animation && !animation)) {
        return false;
    }
    return search.empty() || mentions(row.meaning, search) ||
           (row.code && mentions(name_of(*row.code), search)) ||
           mentions(to_hex(row.wire, " "), search) || mentions(format_bytes(row.wire), search);
}

void TrafficLog::add(TrafficRow row) {
    const bool animated = row.kind == TrafficRow::Kind::animation;
    std::deque<Line>& lines = animated ? animation_ : conversation_;
    lines.push_back({++last_serial_, std::move(row)});
    if (filter_.passes(lines.back().row)) {
        shown_.push_back(&lines.back());
    }
    if (lines.size() > (animated ? animation_capacity : capacity)) {
        const auto oldest =
            std::ranges::lower_bound(shown_, lines.front().serial, {}, &Line::serial);
        if (oldest != shown_.end() && *oldest == &lines.front()) {
            shown_.erase(oldest);
        }
        lines.pop_front();
    }
}

void TrafficLog::clear() {
    shown_.clear();
    conversation_.clear();
    animation_.clear();
}

void TrafficLog::set_filter(const TrafficFilter& filter) {
    if (filter == filter_) {
        return;
    }
    filter_ = filter;
    shown_.clear();
    for (const std::deque<Line>* lines : {&conversation_, &animation_}) {
        for (const Line& line : *lines) {
            if (filter_.passes(line.row)) {
                shown_.push_back(&line);
            }
        }
    }
    std::ranges::sort(shown_, {}, &Line::serial);
}

std::string TrafficLog::text(std::uint64_t first, std::uint64_t last) const {
    std::string log;
    for (const Line* line : shown_) {
        if (line->serial >= first && line->serial <= last) {
            log += format_row(line->row, true) + '\n';
        }
    }
    return log;
}

}  // namespace vkit::ui
