#pragma once

#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "emulator/recorder.hpp"

namespace vkit {

/// One kit's life from power-up. A board is deterministic, so its inputs are all that need be kept.
class RecordedPart {
public:
    /// An instant, and how many entries came before it.
    struct Place {
        std::size_t entries = 0;
        Time time{};

        auto operator<=>(const Place&) const = default;
    };

    explicit RecordedPart(FaultyBoard fresh) : start_(std::move(fresh)) {}

    const FaultyBoard& start() const { return start_; }
    std::size_t entry_count() const { return forgotten_ + entries_.size(); }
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
    /// Forgets the entries before this one. Only resume() can run it after that.
    void forget_before(std::size_t entry);

    /// Runs a board through it all for `recorder`, and gives that board. `run` moves its clock on.
    FaultyBoard replay(Recorder& recorder,
                       const std::function<void(FaultyBoard&, Time)>& run) const;
    /// Runs a copy, made after so many `entries`, on to `time` and through that instant's inputs.
    /// No restore may lie between. `recorder` may be null.
    FaultyBoard resume(FaultyBoard hardware, std::size_t entries, Time time,
                       Recorder* recorder) const;

private:
    struct Sent {
        std::ptrdiff_t count = 0;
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

        const Rarity* rarity() const;
        const Restore* restore() const { return std::get_if<Restore>(rarity()); }
        std::ptrdiff_t sent_count() const;
        std::size_t extra_size() const;
        /// For any but a restore. A Sent takes its bytes from `unsent`, and moves that on.
        Input to_input(std::deque<Byte>::const_iterator& unsent) const;
    };

    void push(Entry entry);

    FaultyBoard start_;
    std::deque<Entry> entries_;
    std::size_t forgotten_ = 0;
    /// The bytes of each Sent, end to end.
    std::deque<Byte> sent_;
    std::size_t extra_size_ = 0;
    Time end_{};
};

/// All that has been done to an emulator, within bounds, so that it can be rewound, and a run can
/// become a scenario after the event. The oldest parts go first. Time passing costs it nothing.
class InputHistory {
public:
    static constexpr std::size_t capacity = std::size_t{16} << 20;
    static constexpr std::size_t most_parts = 16;
    static constexpr Duration longest = 12h;

    struct Excerpt {
        /// Oldest first, and never empty.
        std::vector<RecordedPart> parts;
        /// How many earlier ones lay beyond the limits.
        std::size_t left_out = 0;
    };

    explicit InputHistory(const FaultyBoard& fresh)
        : current_(std::make_shared<RecordedPart>(fresh)) {}

    const RecordedPart& current() const { return *current_; }

    // `now` is the time of the board in hand, before any jump.
    void add(Time now, const Input& input);
    void restart(Time now, const FaultyBoard& fresh);
    void snapshot(Time now, const std::string& name);
    void restore(Time now, const std::string& name);
    void delete_snapshot(const std::string& name) { bookmarks_.erase(name); }
    void delete_snapshots() { bookmarks_.clear(); }
    void forget_after(Time now);
    /// No rewind will need the current part's entries before this one.
    void release_before(std::size_t entry);

    /// A copy that ends at `now`. Throws InputError if the last part is beyond the limits.
    Excerpt excerpt(Time now) const;

private:
    /// Where a snapshot was taken.
    struct Bookmark {
        std::weak_ptr<RecordedPart> part;
        RecordedPart::Place place;
    };

    struct Shelved {
        std::shared_ptr<RecordedPart> part;
        /// A rewind undid it, and it is kept only for a snapshot's sake.
        bool undone = false;
    };

    void begin(RecordedPart part);
    void close(Time now);
    void keep_within_bounds();

    std::deque<Shelved> earlier_;
    std::shared_ptr<RecordedPart> current_;
    /// The current part is beyond the bounds. It serves only to rewind, and has no bookmarks.
    bool beyond_bounds_ = false;
    std::map<std::string, Bookmark> bookmarks_;
    std::size_t dropped_ = 0;
};

}  // namespace vkit
