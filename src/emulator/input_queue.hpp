#pragma once

#include <map>
#include <optional>
#include <variant>

#include "faults/faulty_board.hpp"
#include "pty/line_format.hpp"

namespace vkit {

/// Who gives a kit an input: the host on its port, a control request, the window's Commands tab, a
/// scenario that is playing, or a simulated processor.
enum class InputSource { host, script, window, scenario, simulator };

/// A simulator's bytes, whose first start bit begins now. Without any, only the format is new.
struct UartBytes {
    Bytes bytes;
    /// At 0 baud the UART is off.
    pty::LineFormat format;
};

/// Stands for the next cue of the scenario that is playing.
struct NextCue {};

/// Every input that a running kit has accepted and not yet been given.
///
/// One rule says what a jump in time does to them. A look at the past leaves them all. When the kit
/// goes on from an earlier instant, those that were queued after it are dropped, and a restore or a
/// restart drops them all.
class InputQueue {
public:
    using Id = std::uint64_t;
    using Payload = std::variant<Input, UartBytes, NextCue>;

    struct Entry {
        InputSource source{};
        Payload payload;
        Time queued_at{};
        Id id = 0;
    };

    explicit InputQueue(const FaultyBoard& hardware) : hardware_(hardware) {}

    // Inputs that are due at an instant. Those of one instant keep their order.

    Id add(Time due, InputSource source, Payload payload);
    Time next_due() const { return entries_.empty() ? never : entries_.begin()->first; }
    Entry take_next() { return extract(entries_.begin()); }
    /// Empty if it has been given or dropped.
    std::optional<Entry> take(Id id);
    std::size_t timed_count() const { return entries_.size() - waiting_count_; }

    // Bytes that wait for another sender's command to end.

    void add_waiting(InputSource source, Bytes bytes);
    /// Whose bytes have waited longest.
    std::optional<InputSource> first_waiting() const;
    Bytes take_waiting();
    bool any_waiting() const { return waiting_count_ > 0; }
    bool any_waiting_from(InputSource source) const;
    std::size_t bytes_waiting() const { return bytes_waiting_; }

    void drop_from(InputSource source);
    void drop_queued_after(Time instant);
    void drop_all() { drop_queued_after(Time::min()); }

private:
    /// By the instant when each is due. For bytes that wait, that is `never`.
    using Entries = std::multimap<Time, Entry>;

    Entry extract(Entries::const_iterator position);
    template <class Predicate>
    void drop_if(Predicate doomed);

    const FaultyBoard& hardware_;
    Entries entries_;
    Id last_id_ = 0;
    std::size_t waiting_count_ = 0;
    std::size_t bytes_waiting_ = 0;
};

}  // namespace vkit
