#include "emulator/input_queue.hpp"

#include <algorithm>

namespace vkit {
namespace {

Bytes& bytes_in(InputQueue::Entry& entry) {
    return std::get<input::Send>(std::get<Input>(entry.payload)).bytes;
}

}  // namespace

InputQueue::Id InputQueue::add(Time due, InputSource source, Payload payload) {
    entries_.emplace(due, Entry{source, std::move(payload), hardware_.now(), ++last_id_});
    return last_id_;
}

std::optional<InputQueue::Entry> InputQueue::take(Id id) {
    const auto found = std::ranges::find(entries_, id, [](const auto& it) { return it.second.id; });
    return found == entries_.end() ? std::nullopt : std::optional(extract(found));
}

void InputQueue::add_waiting(InputSource source, Bytes bytes) {
    ++waiting_count_;
    bytes_waiting_ += bytes.size();
    add(never, source, input::Send{std::move(bytes)});
}

std::optional<InputSource> InputQueue::first_waiting() const {
    return any_waiting() ? std::optional(entries_.lower_bound(never)->second.source) : std::nullopt;
}

Bytes InputQueue::take_waiting() {
    Entry entry = extract(entries_.lower_bound(never));
    return std::move(bytes_in(entry));
}

bool InputQueue::any_waiting_from(InputSource source) const {
    return std::any_of(entries_.lower_bound(never), entries_.end(),
                       [&](const auto& it) { return it.second.source == source; });
}

InputQueue::Entry InputQueue::extract(Entries::const_iterator position) {
    auto node = entries_.extract(position);
    if (node.key() == never) {
        --waiting_count_;
        bytes_waiting_ -= bytes_in(node.mapped()).size();
    }
    return std::move(node.mapped());
}

template <class Predicate>
void InputQueue::drop_if(Predicate doomed) {
    for (auto next = entries_.begin(); next != entries_.end();) {
        if (const auto position = next++; doomed(position->second)) {
            extract(position);
        }
    }
}

void InputQueue::drop_from(InputSource source) {
    drop_if([&](const Entry& entry) { return entry.source == source; });
}

void InputQueue::drop_queued_after(Time instant) {
    drop_if([&](const Entry& entry) { return entry.queued_at > instant; });
}

}  // namespace vkit
