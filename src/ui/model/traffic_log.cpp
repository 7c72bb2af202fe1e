#include "ui/model/traffic_log.hpp"

#include <algorithm>

#include "ui/model/wording.hpp"

namespace vkit::ui {

bool TrafficFilter::passes(const TrafficRow& row) const {
    using Kind = TrafficRow::Kind;
    const bool hidden = (row.from_host() && !commands) || (row.kind == Kind::reply && !replies) ||
                        (row.kind == Kind::report && !reports) ||
                        (row.kind == Kind::animation && !animation);
    if (warnings_alone ? row.kind != Kind::warning : hidden) {
        return false;
    }
    return search.empty() || mentions(row.meaning, search) ||
           (row.code && mentions(name_of(*row.code), search)) ||
           mentions(to_hex(row.wire, " "), search) || mentions(format_bytes(row.wire), search);
}

void TrafficLog::add(TrafficRow row) {
    const bool animated = row.kind == TrafficRow::Kind::animation;
    warning_count_ += row.kind == TrafficRow::Kind::warning ? 1 : 0;
    if (!animated && folded(row)) {
        return;
    }
    std::deque<Line>& lines = animated ? animation_ : conversation_;
    lines.push_back({++last_serial_, std::move(row)});
    if (filter_.passes(lines.back().row)) {
        shown_.push_back(&lines.back());
    }
    if (lines.size() > (animated ? animation_capacity : capacity)) {
        drop_oldest(lines);
    }
    if (old_warnings_.size() > old_warning_capacity) {
        drop_oldest(old_warnings_);
    }
}

void TrafficLog::drop_oldest(std::deque<Line>& lines) {
    Line& oldest = lines.front();
    const auto place = std::ranges::lower_bound(shown_, oldest.serial, {}, &Line::serial);
    const bool is_shown = place != shown_.end() && *place == &oldest;
    if (oldest.row.kind == TrafficRow::Kind::warning && &lines != &old_warnings_) {
        old_warnings_.push_back(std::move(oldest));
        if (is_shown) {
            *place = &old_warnings_.back();
        }
    } else if (is_shown) {
        shown_.erase(place);
    }
    lines.pop_front();
}

const TrafficLog::Line* TrafficLog::warning_after(std::uint64_t serial) const {
    for (const std::deque<Line>* lines : {&old_warnings_, &conversation_}) {
        for (const Line& line : *lines) {
            if (line.serial > serial && line.row.kind == TrafficRow::Kind::warning) {
                return &line;
            }
        }
    }
    return serial == 0 ? nullptr : warning_after(0);
}

/// Counts the row into the line that it repeats, if there is one.
bool TrafficLog::folded(const TrafficRow& row) {
    if (!fold_.continues(row)) {
        fold_.clear();
    }
    const std::size_t known = fold_.size();
    const std::size_t place = TrafficFold::folds(row) ? fold_.add(row) : known;
    if (place == known) {
        return false;
    }
    // The run's lines are the last ones.
    Line& line = conversation_[conversation_.size() - known + place];
    line = {line.serial, fold_.row(place)};
    const auto later = std::ranges::lower_bound(shown_, line.serial, {}, &Line::serial);
    if ((later == shown_.end() || *later != &line) && filter_.passes(line.row)) {
        shown_.insert(later, &line);
    }
    return true;
}

void TrafficLog::clear() {
    fold_.clear();
    warning_count_ = 0;
    shown_.clear();
    old_warnings_.clear();
    conversation_.clear();
    animation_.clear();
}

void TrafficLog::set_filter(const TrafficFilter& filter) {
    if (filter == filter_) {
        return;
    }
    filter_ = filter;
    shown_.clear();
    for (const std::deque<Line>* lines : {&old_warnings_, &conversation_, &animation_}) {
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
