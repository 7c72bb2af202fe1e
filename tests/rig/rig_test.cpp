// What each fault does to a kit is tested by the scenarios in tests/scenario/faults/.
#include "rig/rig.hpp"

#include <gmock/gmock.h>

#include <random>

#include "core/error.hpp"
#include "support/desk.hpp"

namespace vkit {
namespace {

using test::EventLog;

const std::vector<std::string> troubles{"drop:rate=5%",
                                        "corrupt:rate=5%,for=300ms",
                                        "delay:rate=10%,time=7ms",
                                        "delay:to=host,time=1ms,count=9",
                                        "bounce",
                                        "stuck:switch=2,after=20ms,for=90ms",
                                        "slow-erase:time=80ms",
                                        "power-loss:during=write,for=5ms",
                                        "unplug:power=own,after=3ms,for=10ms",
                                        "off"};

Input random_rig_input(std::mt19937& random) {
    const std::vector<std::string> commands{"01", "26 52 58", "21 55 AA 52 52", "24",
                                            R"(2A 52 "000100020303000100020000000033C3")"};
    switch (random() % 4) {
    case 0:
        return parse_fault(troubles[random() % troubles.size()]);
    case 1:
        return input::Touch{static_cast<int>(random() % 2), random() % 2 == 0};
    default:
        return input::Send{parse_bytes(commands[random() % commands.size()])};
    }
}

/// The same inputs at the same instants, with time passed as `advance` likes.
template <class Advance>
std::vector<Event> troubled_run(unsigned seed, const Advance& advance) {
    std::mt19937 random(seed);
    Rig rig(Board(find_kit("s02g1")), seed);
    EventLog log;
    for (int i = 0; i < 60; ++i) {
        advance(rig, rig.now() + Duration{random() % 40'000'000}, log);
        rig.apply(random_rig_input(random), log);
    }
    return log.events;
}

std::vector<Event> troubled_run(unsigned seed) {
    return troubled_run(seed,
                        [](Rig& rig, Time limit, EventLog& log) { rig.run_until(limit, log); });
}

TEST(Rig, DoesNotDependOnHowTimeIsSlicedOrOnBeingCopied) {
    for (unsigned seed = 0; seed < 20; ++seed) {
        std::mt19937 slicer(seed);
        const auto sliced = troubled_run(seed, [&](Rig& rig, Time limit, EventLog& log) {
            while (rig.now() < limit) {
                rig = Rig(rig);
                rig.run_until(std::min(limit, rig.now() + Duration{slicer() % 5'000'000}), log);
            }
        });
        EXPECT_TRUE(sliced == troubled_run(seed)) << "seed " << seed;
        EXPECT_TRUE(std::ranges::is_sorted(sliced, {}, &Event::time)) << "seed " << seed;
    }
}

TEST(Rig, NothingHappensBeforeItsNextDeadline) {
    for (unsigned seed = 0; seed < 20; ++seed) {
        const auto stepped = troubled_run(seed, [&](Rig& rig, Time limit, EventLog& log) {
            while (rig.now() < limit) {
                const Time deadline = rig.next_deadline();
                const std::size_t before = log.events.size();
                rig.run_until(std::min(limit, deadline - 1ns), log);
                ASSERT_EQ(log.events.size(), before) << "seed " << seed;
                rig.run_until(std::min(limit, deadline), log);
            }
        });
        EXPECT_TRUE(stepped == troubled_run(seed)) << "seed " << seed;
    }
}

TEST(Rig, WithNoFaultIsTheBareBoard) {
    Board board(find_kit("s0205"));
    Rig rig(board);
    EventLog board_log;
    EventLog rig_log;
    board.run_until(30ms, board_log);
    rig.run_until(30ms, rig_log);
    board.send(parse_hex("26 52 58"));
    rig.apply(input::Send{parse_hex("26 52 58")}, rig_log);
    board.set_contact(1, true, board_log);
    rig.apply(input::Touch{1, true}, rig_log);
    board.run_until(1s, board_log);
    rig.run_until(1s, rig_log);
    EXPECT_TRUE(rig_log.events == board_log.events);
}

std::size_t answers_through_lossy_cable(std::uint64_t seed) {
    Rig rig(Board(find_kit("s02g1")), seed);
    EventLog log;
    rig.run_until(30ms, log);
    log.events.clear();
    rig.apply(parse_fault("drop:to=kit,rate=25%"), log);
    rig.apply(input::Send{Bytes(400, 0x01)}, log);
    rig.run_until(1s, log);
    return std::ranges::count_if(log.events, [](const Event& e) { return e.as<ByteSent>(); });
}

TEST(Rig, SeedDecidesWhichBytesAreHit) {
    EXPECT_NEAR(static_cast<double>(answers_through_lossy_cable(1)), 300, 30);
    EXPECT_EQ(answers_through_lossy_cable(1), answers_through_lossy_cable(1));
    EXPECT_NE(answers_through_lossy_cable(1), answers_through_lossy_cable(2));
}

TEST(Rig, CountsAnUnpluggingThatIsOverAlready) {
    Rig rig(Board(find_kit("s02g1")));
    Observer nobody;
    rig.apply(parse_fault("unplug:after=10ms,for=5ms"), nobody);
    rig.run_until(12ms, nobody);
    EXPECT_FALSE(rig.plugged());
    rig.apply(parse_fault("unplug:after=10ms,for=5ms"), nobody);
    rig.run_until(1s, nobody);
    EXPECT_TRUE(rig.plugged());
    EXPECT_EQ(rig.unplug_count(), 2);
    EXPECT_TRUE(rig.faults().empty());
}

TEST(Rig, OnlyAControllerWithItsOwnSupplyOutlastsAnUnplugging) {
    for (const std::string_view kit : {"s02g1", "c1603"}) {
        Rig rig{Board(find_kit(kit))};
        Observer nobody;
        rig.apply(parse_fault("unplug"), nobody);
        EXPECT_EQ(rig.board().powered(), kit == "c1603");
    }
}

TEST(Rig, AFastLinkMayNotSkipASlowErase) {
    for (const bool slow : {false, true}) {
        Rig rig(Board(find_kit("s02g1")));
        Observer nobody;
        rig.run_until(30ms, nobody);
        rig.apply(parse_fault(slow ? "slow-erase" : "bounce"), nobody);
        rig.apply(input::Send{parse_hex("21 55 AA 52 52")}, nobody);
        EXPECT_TRUE(rig.host_is_waiting());
        rig.run_until(40ms, nobody);
        EXPECT_EQ(rig.host_is_waiting(), !slow);
    }
}

TEST(Rig, RefusesWhatTheKitLacksAndStaysFresh) {
    Rig rig(Board(find_kit("c1603")));
    Observer nobody;
    EXPECT_THROW(rig.apply(input::Touch{16, true}, nobody), InputError);
    EXPECT_THROW(rig.apply(input::Select{true}, nobody), InputError);
    EXPECT_THROW(rig.apply(parse_fault("stuck:switch=17"), nobody), InputError);
    EXPECT_THROW(rig.apply(parse_fault("slow-erase"), nobody), InputError);
    EXPECT_TRUE(rig.faults().empty());
    for (std::size_t i = 0; i < Rig::max_faults; ++i) {
        rig.apply(parse_fault("bounce"), nobody);
    }
    EXPECT_THROW(rig.apply(parse_fault("bounce"), nobody), InputError);
    EXPECT_TRUE(rig.fresh());
}

}  // namespace
}  // namespace vkit
