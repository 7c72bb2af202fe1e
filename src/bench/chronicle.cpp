#include "bench/chronicle.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>
#include <set>

#include "core/error.hpp"

namespace vkit {

const Chapter::Restore* Chapter::Entry::restore() const {
    const auto* rarity = std::get_if<std::shared_ptr<const Rarity>>(&what);
    return rarity != nullptr ? std::get_if<Restore>(rarity->get()) : nullptr;
}

std::size_t Chapter::Entry::extra_size() const {
    const auto* rarity = std::get_if<std::shared_ptr<const Rarity>>(&what);
    if (rarity == nullptr) {
        return 0;
    }
    const auto* input = std::get_if<Input>(rarity->get());
    const auto* fault = std::get_if<Fault>(input);
    const auto* burst = std::get_if<SpiBurst>(input);
    const auto* pins = std::get_if<PinChanges>(input);
    return sizeof(Rarity) + (fault != nullptr ? fault->text.size() : 0) +
           (burst != nullptr ? burst->bytes.size() : 0) +
           (pins != nullptr ? pins->changes.size() * sizeof(PinChange) : 0) +
           (restore() != nullptr ? restore()->name.size() : 0);
}

/// The clock jumps at a restore, and no rewind crosses one.
Chapter::Place Chapter::place_at(Time time) const {
    std::size_t count = entries_.size();
    while (count > 0 && entries_[count - 1].time > time &&
           entries_[count - 1].restore() == nullptr) {
        --count;
    }
    return {count, time};
}

Duration Chapter::length() const {
    Duration length = end_;
    for (const Entry& entry : entries_) {
        if (const Restore* restore = entry.restore(); restore != nullptr && length < end_of_time) {
            length += std::min(entry.time - restore->snapshot.time, end_of_time - length);
        }
    }
    return length;
}

void Chapter::add(Time now, const Input& input) {
    if (const auto* send = std::get_if<input::Send>(&input)) {
        sent_.insert(sent_.end(), send->bytes.begin(), send->bytes.end());
        push({now, Sent{send->bytes.size()}});
    } else if (const auto* contact = std::get_if<input::Touch>(&input)) {
        push({now, *contact});
    } else {
        push({now, std::make_shared<const Rarity>(input)});
    }
}

void Chapter::add_restore(Time now, const std::string& name, Place snapshot) {
    push({now, std::make_shared<const Rarity>(Restore{name, snapshot})});
}

void Chapter::push(Entry entry) {
    extra_size_ += entry.extra_size();
    entries_.push_back(std::move(entry));
}

void Chapter::end_at(Place place) {
    for (; entries_.size() > place.entries; entries_.pop_back()) {
        extra_size_ -= entries_.back().extra_size();
        if (const auto* sent = std::get_if<Sent>(&entries_.back().what)) {
            sent_.resize(sent_.size() - sent->count);
        }
    }
    end_ = place.time;
}

Rig Chapter::replay(Recorder& recorder, const std::function<void(Rig&, Time)>& run) const {
    // Only a snapshot that is restored needs a line.
    std::set<std::pair<Place, std::string>> due;
    for (const Entry& entry : entries_) {
        if (const Restore* restore = entry.restore()) {
            due.emplace(restore->snapshot, restore->name);
        }
    }
    std::map<std::string, Rig> snapshots;
    Rig rig = start_;
    const auto apply = [&](const Input& input) {
        recorder.on_input(rig, input);
        rig.apply(input, recorder);
    };
    auto unsent = sent_.begin();
    for (std::size_t index = 0; const Entry& entry : entries_) {
        for (; !due.empty() && due.begin()->first.entries == index; due.erase(due.begin())) {
            const auto& [place, name] = *due.begin();
            run(rig, place.time);
            recorder.snapshot(rig, name);
            snapshots.insert_or_assign(name, rig);
        }
        ++index;
        run(rig, entry.time);
        if (const auto* sent = std::get_if<Sent>(&entry.what)) {
            const auto end = unsent + static_cast<std::ptrdiff_t>(sent->count);
            apply(input::Send{Bytes(unsent, end)});
            unsent = end;
        } else if (const auto* contact = std::get_if<input::Touch>(&entry.what)) {
            apply(*contact);
        } else if (const Restore* restore = entry.restore()) {
            recorder.restore(rig, restore->name);
            rig = snapshots.at(restore->name);
        } else {
            apply(std::get<Input>(*std::get<std::shared_ptr<const Rarity>>(entry.what)));
        }
    }
    run(rig, end_);
    return rig;
}

void Chronicle::add(Time now, const Input& input) {
    if (current_) {
        current_->add(now, input);
        keep_within_bounds();
    }
}

void Chronicle::restart(Time now, const Rig& fresh) {
    close(now);
    begin(Chapter(fresh));
}

void Chronicle::snapshot(Time now, const std::string& name) {
    marks_[name] = current_ ? Mark{current_, current_->place_at(now)} : Mark{};
}

void Chronicle::restore(Time now, const std::string& name) {
    const Mark mark = marks_[name];
    const std::shared_ptr<Chapter> source = mark.chapter.lock();
    if (source && source == current_) {
        current_->add_restore(now, name, mark.place);
        keep_within_bounds();
        return;
    }
    close(now);
    if (source) {
        // A scenario cannot jump between parts, so a new one goes the same way again.
        Chapter again = *source;
        again.end_at(mark.place);
        begin(std::move(again));
        marks_[name].chapter = current_;
    }
}

void Chronicle::forget_after(Time now) {
    if (!current_) {
        return;
    }
    const Chapter::Place place = current_->place_at(now);
    std::shared_ptr<Chapter> undone;
    for (auto& [name, mark] : marks_) {
        if (mark.chapter.lock() == current_ && mark.place > place) {
            undone = undone ? undone : std::make_shared<Chapter>(*current_);
            mark.chapter = undone;
        }
    }
    current_->end_at(place);
    if (undone) {
        earlier_.push_back({undone, true});
        keep_within_bounds();
    }
}

Chronicle::Story Chronicle::story(Time now) const {
    const auto refusal = [](const std::string& excess) {
        return InputError(
            "the run is too long to save: since the kit was opened it has " + excess +
            "; open it again to start afresh, or use --record, which writes as it goes");
    };
    if (!current_) {
        throw refusal(
            fmt::format("had more than {} MiB of input, or gone back to a snapshot from "
                        "before what is kept",
                        capacity >> 20));
    }
    Story story{{*current_}, dropped_};
    story.chapters.back().end_at(current_->place_at(now));
    Duration room = longest - story.chapters.back().length();
    if (room < 0ns) {
        throw refusal(fmt::format("run for more than {} hours", longest / 1h));
    }
    for (const auto& shelved : std::views::reverse(earlier_)) {
        if (!shelved.undone && shelved.chapter->eventful()) {
            room -= room < 0ns ? 0ns : shelved.chapter->length();
            if (room < 0ns) {
                ++story.left_out;
            } else {
                story.chapters.push_back(*shelved.chapter);
            }
        }
    }
    std::ranges::reverse(story.chapters);
    return story;
}

void Chronicle::begin(Chapter chapter) {
    current_ = std::make_shared<Chapter>(std::move(chapter));
    keep_within_bounds();
}

void Chronicle::close(Time now) {
    forget_after(now);
    if (current_) {
        earlier_.push_back({std::exchange(current_, nullptr)});
    } else {
        ++dropped_;
    }
}

void Chronicle::keep_within_bounds() {
    std::size_t size = current_->size();
    for (const Shelved& shelved : earlier_) {
        size += shelved.chapter->size();
    }
    for (; !earlier_.empty() && (size > capacity || earlier_.size() >= most_chapters);
         earlier_.pop_front()) {
        size -= earlier_.front().chapter->size();
        dropped_ += !earlier_.front().undone && earlier_.front().chapter->eventful() ? 1 : 0;
    }
    if (size > capacity) {
        current_.reset();
    }
}

}  // namespace vkit
