#include "bench/journal.hpp"

namespace vkit {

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

void Journal::add(const Event& event) {
    if (const auto* sent = event.as<ByteSent>()) {
        sent_.add(sent->value, event.time);
    } else if (const auto* warning = event.as<Warning>()) {
        if (diagnostics_.size() == warnings_kept) {
            diagnostics_.pop_front();
        }
        diagnostics_.push_back({event.time, event.unit, *warning});
        ++warning_count_;
    }
    if (makes_row(event)) {
        offer(kind_of(event), [&] { return row_of(event); });
    }
}

void Journal::say(TrafficRow::Kind kind, std::string text) {
    offer(kind,
          [&] { return TrafficRow{.time = rig_.now(), .kind = kind, .meaning = std::move(text)}; });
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
