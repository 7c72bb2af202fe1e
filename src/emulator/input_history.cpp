#include "emulator/input_history.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>
#include <set>
#include <utility>

#include "core/error.hpp"

namespace vkit {

const RecordedPart::Rarity* RecordedPart::Entry::rarity() const {
    const auto* shared = std::get_if<std::shared_ptr<const Rarity>>(&what);
    return shared != nullptr ? shared->get() : nullptr;
}

std::ptrdiff_t RecordedPart::Entry::sent_count() const {
    const auto* sent = std::get_if<Sent>(&what);
    return sent != nullptr ? sent->count : 0;
}

Input RecordedPart::Entry::to_input(std::deque<Byte>::const_iterator& unsent) const {
    if (const auto* touch = std::get_if<input::Touch>(&what)) {
        return *touch;
    }
    if (const auto* rare = std::get_if<Input>(rarity())) {
        return *rare;
    }
    const auto first = std::exchange(unsent, unsent + sent_count());
    return input::Send{Bytes(first, unsent)};
}

std::size_t RecordedPart::Entry::extra_size() const {
    if (rarity() == nullptr) {
        return 0;
    }
    const auto* input = std::get_if<Input>(rarity());
    const auto* fault = std::get_if<Fault>(input);
    const auto* burst = std::get_if<SpiBurst>(input);
    const auto* pins = std::get_if<PinChanges>(input);
    return sizeof(Rarity) + (fault != nullptr ? fault->text.size() : 0) +
           (burst != nullptr ? burst->bytes.size() : 0) +
           (pins != nullptr ? pins->changes.size() * sizeof(PinChange) : 0) +
           (restore() != nullptr ? restore()->name.size() : 0);
}

/// The clock jumps at a restore, and no rewind crosses one.
RecordedPart::Place RecordedPart::place_at(Time time) const {
    std::size_t count = entries_.size();
    while (count > 0 && entries_[count - 1].time > time &&
           entries_[count - 1].restore() == nullptr) {
        --count;
    }
    return {forgotten_ + count, time};
}

Duration RecordedPart::length() const {
    Duration length = end_;
    for (const Entry& entry : entries_) {
        if (const Restore* restore = entry.restore(); restore != nullptr && length < end_of_time) {
            length += std::min(entry.time - restore->snapshot.time, end_of_time - length);
        }
    }
    return length;
}

void RecordedPart::add(Time now, const Input& input) {
    if (const auto* send = std::get_if<input::Send>(&input)) {
        sent_.insert(sent_.end(), send->bytes.begin(), send->bytes.end());
        push({now, Sent{std::ssize(send->bytes)}});
    } else if (const auto* touch = std::get_if<input::Touch>(&input)) {
        push({now, *touch});
    } else {
        push({now, std::make_shared<const Rarity>(input)});
    }
}

void RecordedPart::add_restore(Time now, const std::string& name, Place snapshot) {
    push({now, std::make_shared<const Rarity>(Restore{name, snapshot})});
}

void RecordedPart::push(Entry entry) {
    extra_size_ += entry.extra_size();
    entries_.push_back(std::move(entry));
}

void RecordedPart::end_at(Place place) {
    for (; entry_count() > place.entries; entries_.pop_back()) {
        extra_size_ -= entries_.back().extra_size();
        sent_.erase(sent_.end() - entries_.back().sent_count(), sent_.end());
    }
    end_ = place.time;
}

void RecordedPart::forget_before(std::size_t entry) {
    for (; forgotten_ < entry; ++forgotten_, entries_.pop_front()) {
        extra_size_ -= entries_.front().extra_size();
        sent_.erase(sent_.begin(), sent_.begin() + entries_.front().sent_count());
    }
}

FaultyBoard RecordedPart::replay(Recorder& recorder,
                                 const std::function<void(FaultyBoard&, Time)>& run) const {
    // Only a snapshot that is restored needs a line.
    std::set<std::pair<Place, std::string>> due;
    for (const Entry& entry : entries_) {
        if (const Restore* restore = entry.restore()) {
            due.emplace(restore->snapshot, restore->name);
        }
    }
    std::map<std::string, FaultyBoard> snapshots;
    FaultyBoard hardware = start_;
    auto unsent = sent_.begin();
    for (std::size_t index = 0; const Entry& entry : entries_) {
        for (; !due.empty() && due.begin()->first.entries == index; due.erase(due.begin())) {
            const auto& [place, name] = *due.begin();
            run(hardware, place.time);
            recorder.snapshot(hardware, name);
            snapshots.insert_or_assign(name, hardware);
        }
        ++index;
        run(hardware, entry.time);
        if (const Restore* restore = entry.restore()) {
            recorder.restore(hardware, restore->name);
            hardware = snapshots.at(restore->name);
        } else {
            const Input input = entry.to_input(unsent);
            recorder.on_input(hardware, input);
            hardware.apply(input, recorder);
        }
    }
    run(hardware, end_);
    return hardware;
}

FaultyBoard RecordedPart::resume(FaultyBoard hardware, std::size_t entries, Time time,
                                 Recorder* recorder) const {
    Observer nobody;
    Observer& observer = recorder != nullptr ? *recorder : nobody;
    const auto first = entries_.begin() + static_cast<std::ptrdiff_t>(entries - forgotten_);
    auto unsent = sent_.end();
    std::for_each(first, entries_.end(), [&](const Entry& entry) { unsent -= entry.sent_count(); });
    for (auto entry = first; entry != entries_.end() && entry->time <= time; ++entry) {
        hardware.run_until(entry->time, observer);
        const Input input = entry->to_input(unsent);
        if (recorder != nullptr) {
            recorder->on_input(hardware, input);
        }
        hardware.apply(input, observer);
    }
    hardware.run_until(time, observer);
    return hardware;
}

void InputHistory::add(Time now, const Input& input) {
    current_->add(now, input);
    keep_within_bounds();
}

void InputHistory::restart(Time now, const FaultyBoard& fresh) {
    close(now);
    begin(RecordedPart(fresh));
}

void InputHistory::snapshot(Time now, const std::string& name) {
    bookmarks_[name] = beyond_bounds_ ? Bookmark{} : Bookmark{current_, current_->place_at(now)};
}

void InputHistory::restore(Time now, const std::string& name) {
    const Bookmark bookmark = bookmarks_[name];
    const std::shared_ptr<RecordedPart> source = bookmark.part.lock();
    if (source == current_) {
        current_->add_restore(now, name, bookmark.place);
        keep_within_bounds();
        return;
    }
    close(now);
    if (!source) {
        // The way there is forgotten, so this part's start will never be used.
        current_ = std::make_shared<RecordedPart>(current_->start());
        beyond_bounds_ = true;
        return;
    }
    // A scenario cannot jump between parts, so a new one goes the same way again.
    RecordedPart again = *source;
    again.end_at(bookmark.place);
    begin(std::move(again));
    bookmarks_[name].part = current_;
}

void InputHistory::forget_after(Time now) {
    const RecordedPart::Place place = current_->place_at(now);
    std::shared_ptr<RecordedPart> undone;
    for (auto& [name, bookmark] : bookmarks_) {
        if (bookmark.part.lock() == current_ && bookmark.place > place) {
            undone = undone ? undone : std::make_shared<RecordedPart>(*current_);
            bookmark.part = undone;
        }
    }
    current_->end_at(place);
    if (undone) {
        earlier_.push_back({undone, true});
        keep_within_bounds();
    }
}

void InputHistory::release_before(std::size_t entry) {
    if (beyond_bounds_) {
        current_->forget_before(entry);
    }
}

InputHistory::Excerpt InputHistory::excerpt(Time now) const {
    const auto refusal = [](const std::string& excess) {
        return InputError(
            "the run is too long to save: since the kit was opened it has " + excess +
            "; open it again to start afresh, or use --record, which writes as it goes");
    };
    if (beyond_bounds_) {
        throw refusal(
            fmt::format("had more than {} MiB of input, or gone back to a snapshot from "
                        "before what is kept",
                        capacity >> 20));
    }
    Excerpt excerpt{{*current_}, dropped_};
    excerpt.parts.back().end_at(current_->place_at(now));
    Duration room = longest - excerpt.parts.back().length();
    if (room < 0ns) {
        throw refusal(fmt::format("run for more than {} hours", longest / 1h));
    }
    for (const auto& shelved : std::views::reverse(earlier_)) {
        if (!shelved.undone && shelved.part->eventful()) {
            room -= room < 0ns ? 0ns : shelved.part->length();
            if (room < 0ns) {
                ++excerpt.left_out;
            } else {
                excerpt.parts.push_back(*shelved.part);
            }
        }
    }
    std::ranges::reverse(excerpt.parts);
    return excerpt;
}

void InputHistory::begin(RecordedPart part) {
    current_ = std::make_shared<RecordedPart>(std::move(part));
    beyond_bounds_ = false;
    keep_within_bounds();
}

void InputHistory::close(Time now) {
    forget_after(now);
    if (beyond_bounds_) {
        ++dropped_;
    } else {
        earlier_.push_back({current_});
    }
}

void InputHistory::keep_within_bounds() {
    if (beyond_bounds_) {
        return;
    }
    std::size_t size = current_->size();
    for (const Shelved& shelved : earlier_) {
        size += shelved.part->size();
    }
    for (; !earlier_.empty() && (size > capacity || earlier_.size() >= most_parts);
         earlier_.pop_front()) {
        size -= earlier_.front().part->size();
        dropped_ += !earlier_.front().undone && earlier_.front().part->eventful() ? 1 : 0;
    }
    if (size > capacity) {
        // A new owner, so that its bookmarks expire.
        current_ = std::make_shared<RecordedPart>(std::move(*current_));
        beyond_bounds_ = true;
    }
}

}  // namespace vkit
