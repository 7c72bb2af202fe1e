#pragma once

#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "bench/recorder.hpp"

namespace vkit {

/// One kit's life from power-up. A rig is deterministic, so its inputs are all that need be kept.
class Chapter {
public:
    /// An instant, and how many entries came before it.
    struct Place {
        std::size_t entries = 0;
        Time time{};

        auto operator<=>(const Place&) const = default;
    };

    explicit Chapter(Rig fresh) : start_(std::move(fresh)) {}

    const Rig& start() const { return start_; }
    Place place_at(Time time) const;
    bool eventful() const { return length() > 0ns; }
    /// The virtual time that a replay takes, or as much of it as Time can hold.
    Duration length() const;
    /// In bytes.
    std::size_t size() const {
        return entries_.size() * sizeof(Entry) + sent_.size() + extra_size_;
    }

    void add(Time now, const Input& input);
    void add_restore(Time now, const std::string& name, Place snapshot);
    /// Forgets what came later.
    void end_at(Place place);

    /// Runs a rig through it all for `recorder`, and gives that rig. `run` moves its clock on.
    Rig replay(Recorder& recorder, const std::function<void(Rig&, Time)>& run) const;

private:
    struct Sent {
        std::size_t count = 0;
    };
    struct Restore {
        std::string name;
        Place snapshot;
    };
    using Rarity = std::variant<Input, Restore>;

    /// An Input is as large as a Fault, so only the rare ones are kept whole.
    struct Entry {
        Time time{};
        std::variant<Sent, input::Touch, std::shared_ptr<const Rarity>> what;

        const Restore* restore() const;
        std::size_t extra_size() const;
    };

    void push(Entry entry);

    Rig start_;
    std::deque<Entry> entries_;
    /// The bytes of each Sent, end to end.
    std::deque<Byte> sent_;
    std::size_t extra_size_ = 0;
    Time end_{};
};

/// All that has been done to a bench, within bounds, so that a run can become a scenario after the
/// event. The oldest chapters go first. Time passing costs it nothing.
class Chronicle {
public:
    static constexpr std::size_t capacity = std::size_t{16} << 20;
    static constexpr std::size_t most_chapters = 16;
    static constexpr Duration longest = 12h;

    struct Story {
        /// Oldest first, and never empty.
        std::vector<Chapter> chapters;
        /// How many earlier ones lay beyond the limits.
        std::size_t left_out = 0;
    };

    explicit Chronicle(const Rig& fresh) { begin(Chapter(fresh)); }

    // `now` is the time of the rig in hand, before any jump.
    void add(Time now, const Input& input);
    void restart(Time now, const Rig& fresh);
    void snapshot(Time now, const std::string& name);
    void restore(Time now, const std::string& name);
    void delete_snapshot(const std::string& name) { marks_.erase(name); }
    void delete_snapshots() { marks_.clear(); }
    void forget_after(Time now);

    /// A copy that ends at `now`. Throws InputError if the last chapter is beyond the limits.
    Story story(Time now) const;

private:
    struct Mark {
        std::weak_ptr<Chapter> chapter;
        Chapter::Place place;
    };

    struct Shelved {
        std::shared_ptr<Chapter> chapter;
        /// A rewind undid it, and it is kept only for a snapshot's sake.
        bool undone = false;
    };

    void begin(Chapter chapter);
    void close(Time now);
    void keep_within_bounds();

    std::deque<Shelved> earlier_;
    /// Null once it has outgrown the bounds.
    std::shared_ptr<Chapter> current_;
    std::map<std::string, Mark> marks_;
    std::size_t dropped_ = 0;
};

}  // namespace vkit
