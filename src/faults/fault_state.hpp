#pragma once

#include <array>
#include <cstdint>

#include "core/event.hpp"
#include "faults/fault.hpp"

namespace vkit {

/// SplitMix64. Recordings depend on its sequence, so it can never change.
class Rng {
public:
    explicit Rng(std::uint64_t seed = 0) : state_(seed) {}

    std::uint64_t next();
    /// 0 to `bound` - 1.
    std::int64_t below(std::int64_t bound) { return static_cast<std::int64_t>(next() % bound); }
    bool chance(double share);

private:
    std::uint64_t state_;
};

/// Whether a command writes to memory, or erases it.
Fault::Trigger trigger_of(const CommandRead& command);

/// A fault that a FaultyBoard has been given and that is not over.
struct FaultState {
    FaultState(Fault given, Time now, std::uint64_t seed);

    /// Whether it is in force and of this kind.
    bool is(Fault::Kind kind) const { return begun && fault.kind == kind; }
    bool covers(int switch_index) const {
        return fault.switch_index.value_or(switch_index) == switch_index;
    }

    /// When it next begins or ends.
    Time next_change() const { return begun ? ends : begins; }
    void begin();

    /// Counts a byte, and decides whether a drop, corruption or delay hits it.
    bool hits(Fault::Direction direction, Byte byte);
    Rng& rng(Fault::Direction direction) { return tallies_[static_cast<int>(direction)].rng; }
    /// Whether it has hit all the bytes that it may.
    bool spent() const;

    /// Whether a power loss is still looking for its command.
    bool armed() const { return begins == never; }
    /// Counts a command, and decides whether it is the one.
    bool triggered_by(const CommandRead& command, Time now);
    /// The same half-way through a download that is programmed as it arrives.
    bool triggered_within(const CommandRead& unfinished, Time now) const;

    Fault fault;
    bool begun = false;
    Time begins;
    Time ends = never;

private:
    /// Each direction has its own, so that traffic one way never changes the luck of the other.
    struct Tally {
        std::int64_t seen = 0;
        std::int64_t hit = 0;
        Rng rng;
    };

    Time earliest_;
    std::array<Tally, 2> tallies_;
    std::int64_t commands_seen_ = 0;
};

}  // namespace vkit
