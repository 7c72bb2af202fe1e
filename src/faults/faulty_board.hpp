#pragma once

#include <cstdint>
#include <deque>
#include <set>
#include <variant>
#include <vector>

#include "controllers/board.hpp"
#include "devices/spi_input.hpp"
#include "faults/fault_state.hpp"

namespace vkit {

/// All that a host or a person can do to a kit. Inputs are data, so that they can be recorded.
namespace input {

struct Send {
    Bytes bytes;
};

/// A finger goes down on a switch, or comes off it. Switches count from 0.
struct Touch {
    int index = 0;
    bool closed = false;
};

struct Power {
    bool on = false;
};

struct PowerCycle {};

/// The bare switch's SS.
struct Select {
    bool selected = false;
};

}  // namespace input

using Input = std::variant<input::Send, input::Touch, input::Power, input::PowerCycle,
                           input::Select, SpiBurst, PinChanges, Fault>;

/// A board with a cable, a supply and fingers that can all be made to misbehave.
///
/// Like a board, it is a value with no I/O, and deterministic however run_until() is sliced. Its
/// events are the board's as the host sees them: a ByteSent is dropped, changed or late if a fault
/// hit it, and a Note says so. With no fault on, the observer is handed straight to the board.
class FaultyBoard {
public:
    static constexpr std::size_t max_faults = 64;
    static constexpr std::size_t max_unplayed = std::size_t{1} << 20;

    explicit FaultyBoard(Board board, std::uint64_t seed = 0)
        : board_(std::move(board)), seed_(seed) {}

    const Board& board() const { return board_; }
    std::uint64_t seed() const { return seed_; }

    Time now() const { return board_.now(); }
    void run_until(Time limit, Observer& observer);
    /// Left alone, there is no event, change of screen or change of plugged() before this instant.
    Time next_deadline() const;

    /// Throws the InputError that apply() would.
    void check(const Input& input) const;
    /// Takes effect at now(). If it throws, nothing has changed.
    void apply(const Input& input, Observer& observer);

    /// Bytes from the host that have not yet arrived, delayed ones included.
    std::size_t unsent() const { return board_.unsent() + to_kit_.size(); }
    /// As Board::host_is_waiting(). Time that a fault adds does not count: it is there to be felt,
    /// so a fast link must not skip it.
    bool host_is_waiting() const;

    bool plugged() const { return plugged_; }
    /// How often the cable has been pulled. It may be back in by the end of the same run_until().
    int unplug_count() const { return unplug_count_; }
    /// Those in force or still to come, in the order given.
    std::vector<Fault> faults() const;

    /// Whether nothing has happened yet, but for faults being given.
    bool fresh() const { return now() == Time{} && !touched_; }
    /// A fresh one around `board`, with this one's seed, and those of its faults that suit it.
    FaultyBoard restarted(Board board) const;
    /// With the same kit, settings and memory.
    FaultyBoard restarted() const;

private:
    class Tap;

    struct LateByte {
        Time due{};
        Byte value = 0;
    };

    struct Chatter {
        Time due{};
        input::Touch contact;
    };

    /// What the cable does to one byte.
    struct Fate {
        bool lost = false;
        Byte value = 0;
        Duration delay{};
    };

    bool untroubled() const {
        return faults_.empty() && to_kit_.empty() && to_host_.empty() && chatter_.empty();
    }
    Time next_action() const;
    void act(Observer& observer);

    void take(const input::Send& send, Observer& observer);
    void take(const input::Touch& touch, Observer& observer);
    void take(const input::Power& power, Observer& observer);
    void take(const input::PowerCycle& cycle, Observer& observer);
    void take(const input::Select& select, Observer& observer);
    void take(const SpiBurst& burst, Observer& observer) { board_.drive(burst, observer); }
    void take(const PinChanges& pins, Observer& observer) { board_.drive(pins, observer); }
    void take(const Fault& fault, Observer& observer);
    void check_pins(std::size_t more) const;
    void check_fault(const Fault& fault) const;

    // hardware_cable.cpp
    void run_tapped(Time limit, Observer& observer);
    Fate fate_of(Byte byte, Fault::Direction direction, Time time, Observer& observer);
    void deliver_late_bytes(Time time, Observer& observer);
    Time middle_of_command() const;

    void follow_faults(Observer& observer);
    void follow_cable(Observer& observer);
    void drive_contact(input::Touch contact, Observer& observer);

    Board board_;
    std::uint64_t seed_;
    std::vector<FaultState> faults_;
    bool touched_ = false;

    std::deque<LateByte> to_kit_;
    std::deque<LateByte> to_host_;
    /// When the host's next byte would start, had none been delayed.
    Time next_slot_{};
    bool plugged_ = true;
    int unplug_count_ = 0;

    bool switched_on_ = true;
    // The switches that have a finger on them, a closed contact, or a stuck one.
    std::set<int> fingers_;
    std::set<int> closed_;
    std::set<int> stuck_;
    /// In order of time.
    std::vector<Chatter> chatter_;
    bool erase_slowed_ = false;
    bool erasing_ = false;
};

}  // namespace vkit
