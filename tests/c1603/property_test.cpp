// The seeded properties of every board, for what a blank single unit never reaches: any flags, few
// switches, short timers, set-up options and a shared line.
#include <algorithm>

#include "keypad.hpp"
#include "support/property.hpp"

namespace vkit::test {
namespace {

/// A wait, then bytes, then perhaps a contact.
struct Move {
    Duration wait{};
    Bytes bytes;
    std::optional<int> toggled;
};

/// A unit with any flags, and with timers and pages that keep it busy.
Memory pick_unit(int id) {
    static const Memory furnished = [] {
        Keypad pad;
        pad.run(R"(21 "CC" "0280F7)" + repeated("00", 13) + '"');
        pad.run(R"(21 "BB" "02" 13 "rep")");
        pad.run(R"(2A "02" "008381)" + repeated("00", 13) + '"');
        pad.run(R"(27 "81" "06" "ANIMATED")");
        pad.run(R"(27 "81" "09" "29")");
        pad.store("99", 1);
        return pad.board.storage();
    }();
    Memory memory = furnished;
    const int flag_c = pick(0, 255) | (pick(0, 1) == 0 ? 0x10 : 0);
    const int switches = pick(0, 1) == 0 ? 16 : pick(1, 16);
    memory.write(0, Bytes{low_byte(pick(0, 255)), low_byte(pick(0, 255)), low_byte(flag_c),
                          low_byte(switches)});
    memory.set(5, low_byte(id));
    for (std::size_t timer = 0x08; timer <= 0x0C; ++timer) {
        memory.set(timer, low_byte(pick(1, 4)));
    }
    return memory;
}

Desk pick_bus() {
    Desk desk("c1603");
    std::vector<Memory> storage(pick(1, 3));
    int id = 0x41;
    for (Memory& memory : storage) {
        memory = pick_unit(id++);
    }
    desk.board = Board(desk.board.kit(), {.units = static_cast<int>(storage.size())}, storage);
    return desk;
}

std::vector<Move> pick_moves(const Board& board, int most, Duration longest_wait) {
    static constexpr auto phrases = std::to_array<std::string_view>({"",
                                                                     "FF 41",
                                                                     "FF 42",
                                                                     "FF 43",
                                                                     "FF",
                                                                     "FE",
                                                                     "11",
                                                                     "13",
                                                                     "01",
                                                                     "23",
                                                                     "24",
                                                                     "26",
                                                                     "58",
                                                                     "2D 52",
                                                                     R"(29 "81")",
                                                                     R"(2E 30 "0185")",
                                                                     R"(2F 30 "0129")",
                                                                     R"(27 "02" "07" "A5A5A5")",
                                                                     R"(21 "980303")",
                                                                     R"(21 "E10202")",
                                                                     "26 53 32 49 24",
                                                                     R"(2A "02")"});
    const std::span options = board.spec().setup.options;
    std::vector<Move> moves(pick(1, most));
    for (Move& move : moves) {
        move.wait = longest_wait * pick(0, 1000) / 1000;
        move.bytes = parse_bytes(phrases[pick(0, static_cast<int>(phrases.size()) - 1)]);
        if (pick(0, 5) == 0) {
            move.bytes = {0x26, options[pick(0, static_cast<int>(options.size()) - 1)].opcode,
                          0x58};
        }
        if (pick(0, 1) == 0) {
            const int keys = board.switch_count() / board.unit_count();
            move.toggled = keys * pick(0, board.unit_count() - 1) + pick(0, std::min(keys, 3) - 1);
        }
    }
    return moves;
}

struct BusHistory {
    std::vector<Event> events;
    std::vector<Screen> screens;
    std::vector<Memory> storage;

    bool operator==(const BusHistory&) const = default;
};

/// `next_stop` says how far to run at once.
template <class NextStop>
BusHistory play_moves(Desk& desk, const std::vector<Move>& moves, NextStop next_stop) {
    BusHistory history;
    desk.log.events.clear();
    for (const Move& move : moves) {
        const Time until = desk.board.now() + move.wait;
        while (desk.board.now() < until) {
            desk.wait_until(std::min(until, next_stop(desk)));
        }
        for (int index = 0; index < desk.board.switch_count(); ++index) {
            history.screens.push_back(desk.board.screen(index));
        }
        desk.board.send(move.bytes);
        if (move.toggled) {
            desk.board.set_contact(*move.toggled, !desk.board.screen(*move.toggled).pressed,
                                   desk.log);
        }
    }
    history.events = desk.log.events;
    history.storage = desk.board.all_storage();
    return history;
}

Time no_stop(const Desk& /*desk*/) {
    return never;
}

TEST(C1603Property, SlicingAndCopyingChangeNothing) {
    check_property(25, [] {
        Desk original = pick_bus();
        play_moves(original, pick_moves(original.board, 5, 40ms), no_stop);
        Desk copy = original;
        const std::vector<Move> moves = pick_moves(original.board, 25, 60ms);
        const Duration slice = 1ns * pick(300'000, 30'000'000);
        const BusHistory whole = play_moves(original, moves, no_stop);
        RC_ASSERT(std::ranges::is_sorted(whole.events, {}, &Event::time));
        RC_ASSERT(whole == play_moves(copy, moves,
                                      [&](const Desk& desk) { return desk.board.now() + slice; }));
    });
}

TEST(C1603Property, NoEventOrLightComesBeforeTheNextDeadline) {
    check_property(8, [] {
        Desk desk = pick_bus();
        play_moves(desk, pick_moves(desk.board, 12, 40ms), [](Desk& running) {
            const Time deadline = running.board.next_deadline();
            RC_ASSERT(deadline > running.board.now());
            if (deadline != never) {
                Board ahead = running.board;
                EventLog log;
                ahead.run_until(deadline - 1ns, log);
                RC_ASSERT(log.events.empty());
                RC_ASSERT(ahead.screen(1).backlight == running.board.screen(1).backlight);
                RC_ASSERT(ahead.buzzing() == running.board.buzzing());
            }
            return deadline;
        });
    });
}

TEST(C1603Property, ProbingChangesNothingAndItsEdgesAddUp) {
    check_property(20, [] {
        Desk plain = pick_bus();
        Desk traced = plain;
        for (const SignalGroup group :
             {SignalGroup::uart, SignalGroup::leds, SignalGroup::contacts}) {
            traced.log.probed.add(group);
        }
        std::vector<Signal> signals = traced.board.signals();
        const std::vector<Move> moves = pick_moves(plain.board, 20, 60ms);
        RC_ASSERT(play_moves(plain, moves, no_stop) == play_moves(traced, moves, no_stop));

        for (const Edge& edge : traced.log.edges) {
            signals.at(edge.signal).level = edge.level;
        }
        RC_ASSERT(std::ranges::equal(signals, traced.board.signals(), {}, &Signal::level,
                                     &Signal::level));
    });
}

TEST(C1603Probe, TheLcdEdgesOfTwoUnitsStayNearlyInOrder) {
    Keypad pad({"units=2"});
    pad.log.probed.add(SignalGroup::lcd);
    pad.wait(15ms);
    Time newest{};
    Duration worst{};
    for (const Edge& edge : pad.log.edges) {
        newest = std::max(newest, edge.time);
        worst = std::max(worst, newest - edge.time);
    }
    EXPECT_GT(worst, 0ns);
    EXPECT_LE(worst, edge_skew);
}

// Sixteen modules make millions of edges a second. A few, with frames that are as much shorter,
// reach the same paths for a small part of that.
TEST(C1603Property, EveryFastPathEqualsSteppingWithEdgesTraced) {
    check_property(100, [] {
        Memory memory = pick_unit(0x41);
        memory.set(0x03, low_byte(pick(1, 3)));  // more or fewer switches than there are keys
        memory.set(0x04, 0x33);                  // 57600 baud
        Desk fast("c1603", {"layout=1x" + std::to_string(pick(1, 3)), "timer-scale=0.2"});
        fast.board = Board(fast.board.kit(), fast.board.settings(), {memory});
        fast.wait_until(20ms);
        Desk traced = fast;
        traced.log.probed = SignalGroups::all();
        const std::vector<Move> moves = pick_moves(fast.board, 6, 9ms);
        RC_ASSERT(play_moves(fast, moves, no_stop) == play_moves(traced, moves, no_stop));
    });
}

}  // namespace
}  // namespace vkit::test
