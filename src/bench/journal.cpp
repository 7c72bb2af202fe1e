#include "bench/journal.hpp"

#include <algorithm>

namespace vkit {
namespace {

template <class Item>
void keep_newest(std::deque<Item>& items, std::size_t most, Item item) {
    if (items.size() == most) {
        items.pop_front();
    }
    items.push_back(std::move(item));
}

}  // namespace

template <class MakeRow>
void Journal::offer(TrafficRow::Kind kind, MakeRow make_row) {
    ++row_count_;
    std::optional<TrafficRow> row;
    for (const auto& listener : listeners_) {
        if (listener->wants(kind)) {
            listener->on_row(row ? *row : row.emplace(make_row()));
        }
    }
}

void Journal::add(const Event& event, bool window_speaks) {
    if (const auto* sent = event.as<ByteSent>()) {
        sent_.add(sent->value, event.time);
    }
    if (!makes_row(event)) {
        return;
    }
    const bool from_window =
        window_speaks && event.as<Report>() == nullptr && event.as<Note>() == nullptr;
    const auto* warning = event.as<Warning>();
    if (warning != nullptr) {
        keep_newest(diagnostics_, warnings_kept, {event.time, event.unit, *warning, from_window});
        warning_count_ += from_window ? 0 : 1;
    } else if (const auto* command = event.as<CommandRead>();
               command != nullptr && command->complete && !from_window) {
        keep_newest(commands_, commands_kept, {event.time, command->spec, command->wire});
    }
    // The reader finds a lower-case digit in the middle of a command, before that has its row.
    if (warning != nullptr && warning->code == WarningCode::lowercase_hex) {
        early_warnings_.emplace_back(event, from_window);
        return;
    }
    add_row(event, from_window);
    if (warning == nullptr) {
        add_early_warnings(event.time);
    }
}

void Journal::add_early_warnings(Time time) {
    for (auto& [event, from_window] : std::exchange(early_warnings_, {})) {
        event.time = time;
        add_row(event, from_window);
    }
}

void Journal::add_row(const Event& event, bool from_window) {
    const TrafficRow::Kind kind = kind_of(event);
    if (kind != TrafficRow::Kind::animation) {
        // Assigning to an old event reuses its buffers.
        Entry& entry = next_entry();
        auto& kept = entry.index() == 0 ? std::get<0>(entry) : entry.emplace<0>();
        kept.first = event;
        kept.second = from_window;
    }
    offer(kind, [&] { return row_of(event, from_window); });
}

void Journal::say(TrafficRow::Kind kind, std::string text) {
    TrafficRow row{.time = rig_.now(), .kind = kind, .meaning = std::move(text)};
    offer(kind, [&] { return row; });
    next_entry() = std::move(row);
}

std::vector<TrafficRow> Journal::last_rows(std::size_t count) const {
    std::vector<TrafficRow> rows;
    for (std::size_t age = std::min({count, rows_kept, entry_count_}); age > 0; --age) {
        const Entry& entry = entries_[(entry_count_ - age) % rows_kept];
        const auto* event = std::get_if<0>(&entry);
        rows.push_back(event != nullptr ? row_of(event->first, event->second) : std::get<1>(entry));
    }
    return rows;
}

void Journal::fail(std::string text) {
    failed_ = true;
    error(std::move(text));
}

void Journal::add_listener(std::shared_ptr<TrafficListener> listener) {
    listeners_.push_back(std::move(listener));
}

void Journal::flush_listeners() {
    std::erase_if(listeners_, [](const auto& listener) { return listener.use_count() == 1; });
    for (const auto& listener : listeners_) {
        listener->flush();
    }
}

}  // namespace vkit
