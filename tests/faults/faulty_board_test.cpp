// What each fault does to a kit is tested by the scenarios in tests/scenario/faults/.
#include "faults/faulty_board.hpp"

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

Input random_hardware_input(std::mt19937& random) {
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
    FaultyBoard hardware(Board(find_kit("s02g1")), seed);
    EventLog log;
    for (int i = 0; i < 60; ++i) {
        advance(hardware, hardware.now() + Duration{random() % 40'000'000}, log);
        hardware.apply(random_hardware_input(random), log);
    }
    return log.events;
}

std::vector<Event> troubled_run(unsigned seed) {
    return troubled_run(seed, [](FaultyBoard& hardware, Time limit, EventLog& log) {
        hardware.run_until(limit, log);
    });
}

TEST(FaultyBoard, DoesNotDependOnHowTimeIsSlicedOrOnBeingCopied) {
    for (unsigned seed = 0; seed < 20; ++seed) {
        std::mt19937 slicer(seed);
        const auto sliced =
            troubled_run(seed, [&](FaultyBoard& hardware, Time limit, EventLog& log) {
                while (hardware.now() < limit) {
                    hardware = FaultyBoard(hardware);
                    hardware.run_until(
                        std::min(limit, hardware.now() + Duration{slicer() % 5'000'000}), log);
                }
            });
        EXPECT_TRUE(sliced == troubled_run(seed)) << "seed " << seed;
        EXPECT_TRUE(std::ranges::is_sorted(sliced, {}, &Event::time)) << "seed " << seed;
    }
}

TEST(FaultyBoard, NothingHappensBeforeItsNextDeadline) {
    for (unsigned seed = 0; seed < 20; ++seed) {
        const auto stepped =
            troubled_run(seed, [&](FaultyBoard& hardware, Time limit, EventLog& log) {
                while (hardware.now() < limit) {
                    const Time deadline = hardware.next_deadline();
                    const std::size_t before = log.events.size();
                    hardware.run_until(std::min(limit, deadline - 1ns), log);
                    ASSERT_EQ(log.events.size(), before) << "seed " << seed;
                    hardware.run_until(std::min(limit, deadline), log);
                }
            });
        EXPECT_TRUE(stepped == troubled_run(seed)) << "seed " << seed;
    }
}

TEST(FaultyBoard, WithNoFaultIsTheBareBoard) {
    Board board(find_kit("s0205"));
    FaultyBoard hardware(board);
    EventLog board_log;
    EventLog hardware_log;
    board.run_until(30ms, board_log);
    hardware.run_until(30ms, hardware_log);
    board.send(parse_hex("26 52 58"));
    hardware.apply(input::Send{parse_hex("26 52 58")}, hardware_log);
    board.set_contact(1, true, board_log);
    hardware.apply(input::Touch{1, true}, hardware_log);
    board.run_until(1s, board_log);
    hardware.run_until(1s, hardware_log);
    EXPECT_TRUE(hardware_log.events == board_log.events);
}

std::size_t answers_through_lossy_cable(std::uint64_t seed) {
    FaultyBoard hardware(Board(find_kit("s02g1")), seed);
    EventLog log;
    hardware.run_until(30ms, log);
    log.events.clear();
    hardware.apply(parse_fault("drop:to=kit,rate=25%"), log);
    hardware.apply(input::Send{Bytes(400, 0x01)}, log);
    hardware.run_until(1s, log);
    return std::ranges::count_if(log.events, [](const Event& e) { return e.as<ByteSent>(); });
}

TEST(FaultyBoard, SeedDecidesWhichBytesAreHit) {
    EXPECT_NEAR(static_cast<double>(answers_through_lossy_cable(1)), 300, 30);
    EXPECT_EQ(answers_through_lossy_cable(1), answers_through_lossy_cable(1));
    EXPECT_NE(answers_through_lossy_cable(1), answers_through_lossy_cable(2));
}

TEST(FaultyBoard, CountsAnUnpluggingThatIsOverAlready) {
    FaultyBoard hardware(Board(find_kit("s02g1")));
    Observer nobody;
    hardware.apply(parse_fault("unplug:after=10ms,for=5ms"), nobody);
    hardware.run_until(12ms, nobody);
    EXPECT_FALSE(hardware.plugged());
    hardware.apply(parse_fault("unplug:after=10ms,for=5ms"), nobody);
    hardware.run_until(1s, nobody);
    EXPECT_TRUE(hardware.plugged());
    EXPECT_EQ(hardware.unplug_count(), 2);
    EXPECT_TRUE(hardware.faults().empty());
}

TEST(FaultyBoard, OnlyAControllerWithItsOwnSupplyOutlastsAnUnplugging) {
    for (const std::string_view kit : {"s02g1", "c1603"}) {
        FaultyBoard hardware{Board(find_kit(kit))};
        Observer nobody;
        hardware.apply(parse_fault("unplug"), nobody);
        EXPECT_EQ(hardware.board().powered(), kit == "c1603");
    }
}

TEST(FaultyBoard, AFastLinkMayNotSkipASlowErase) {
    for (const bool slow : {false, true}) {
        FaultyBoard hardware(Board(find_kit("s02g1")));
        Observer nobody;
        hardware.run_until(30ms, nobody);
        hardware.apply(parse_fault(slow ? "slow-erase" : "bounce"), nobody);
        hardware.apply(input::Send{parse_hex("21 55 AA 52 52")}, nobody);
        EXPECT_TRUE(hardware.host_is_waiting());
        hardware.run_until(40ms, nobody);
        EXPECT_EQ(hardware.host_is_waiting(), !slow);
    }
}

TEST(FaultyBoard, RefusesWhatTheKitLacksAndStaysFresh) {
    FaultyBoard hardware(Board(find_kit("c1603")));
    Observer nobody;
    EXPECT_THROW(hardware.apply(input::Touch{16, true}, nobody), InputError);
    EXPECT_THROW(hardware.apply(input::Select{true}, nobody), InputError);
    EXPECT_THROW(hardware.apply(parse_fault("stuck:switch=17"), nobody), InputError);
    EXPECT_THROW(hardware.apply(parse_fault("slow-erase"), nobody), InputError);
    EXPECT_TRUE(hardware.faults().empty());
    for (std::size_t i = 0; i < FaultyBoard::max_faults; ++i) {
        hardware.apply(parse_fault("bounce"), nobody);
    }
    EXPECT_THROW(hardware.apply(parse_fault("bounce"), nobody), InputError);
    EXPECT_TRUE(hardware.fresh());
}

}  // namespace
}  // namespace vkit
