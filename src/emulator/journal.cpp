#include "emulator/journal.hpp"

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
        std::string wire(command->wire.begin(), command->wire.end());
        keep_newest(commands_, commands_kept, {event.time, command->spec, std::move(wire)});
    }
    // The reader finds a lower-case digit in the middle of a command, before that has its row.
    if (warning != nullptr && warning->code == WarningCode::lowercase_hex) {
        early_warnings_.push_back({event, from_window});
        return;
    }
    add_row(event, from_window);
    if (warning == nullptr) {
        for (Heard& early : early_warnings_) {
            early.event.time = event.time;
            add_row(early.event, early.from_window);
        }
        early_warnings_.clear();
    }
}

void Journal::add_row(const Event& event, bool from_window) {
    const TrafficRow::Kind kind = kind_of(event);
    if (kind != TrafficRow::Kind::animation) {
        // Assigning to an old event reuses its buffers.
        Entry& entry = next_entry();
        Heard& kept =
            std::holds_alternative<Heard>(entry) ? std::get<Heard>(entry) : entry.emplace<Heard>();
        kept.event = event;
        kept.from_window = from_window;
    }
    ++row_count_;
    SharedRow row;
    for (const auto& listener : listeners_) {
        if (listener->wants(kind) && !listener->take_event(event, from_window)) {
            row = row ? row : std::make_shared<TrafficRow>(row_of(event, from_window));
            listener->on_row(row);
        }
    }
}

void Journal::say(TrafficRow::Kind kind, std::string text) {
    const SharedRow row = std::make_shared<TrafficRow>(
        TrafficRow{.time = hardware_.now(), .kind = kind, .meaning = std::move(text)});
    ++row_count_;
    for (const auto& listener : listeners_) {
        if (listener->wants(kind)) {
            listener->on_row(row);
        }
    }
    next_entry() = *row;
}

std::vector<TrafficRow> Journal::last_rows(std::size_t count) const {
    std::vector<TrafficRow> rows;
    for (std::size_t age = std::min({count, rows_kept, entry_count_}); age > 0; --age) {
        const Entry& entry = entries_[(entry_count_ - age) % rows_kept];
        const auto* heard = std::get_if<Heard>(&entry);
        rows.push_back(heard != nullptr ? row_of(heard->event, heard->from_window)
                                        : std::get<TrafficRow>(entry));
    }
    return rows;
}

void Journal::fail(std::string text) {
    failed_ = true;
    error(std::move(text));
}

void Journal::flush_listeners() {
    std::erase_if(listeners_, [](const auto& listener) { return listener.use_count() == 1; });
    for (const auto& listener : listeners_) {
        listener->flush();
    }
}

}  // namespace vkit
