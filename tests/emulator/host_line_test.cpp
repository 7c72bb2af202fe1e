#include <gmock/gmock.h>

#include "support/desk.hpp"
#include "test_emulator.hpp"

namespace vkit::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

/// A kit, and the bytes after 2B that read an attribute block from it.
class HostLineTest : public testing::TestWithParam<std::pair<std::string, std::string>> {
protected:
    HostLineTest() { kit.advance(100ms); }

    void host_writes(const std::string& bytes) { append(kit.cable.unread, parse_bytes(bytes)); }
    void window_writes(const std::string& bytes) {
        kit.emulator.line().send(parse_bytes(bytes), InputSource::window);
    }

    /// Each command's bytes, after a W if it was the window's.
    std::string commands() const {
        std::string all;
        for (const TrafficRow& row : kit.rows->all) {
            if (row.from_host()) {
                all += (row.from_window ? "W" : "") + to_hex(row.wire) + " ";
            }
        }
        return all;
    }

    TestEmulator kit{TestEmulator::blank(GetParam().first)};
    const std::string rest = GetParam().second;
    const std::string whole = "2B" + rest + " ";
};

INSTANTIATE_TEST_SUITE_P(Kits, HostLineTest,
                         testing::Values(std::pair("s02g1", "5230303031"),
                                         std::pair("s0205", "5130303031"),
                                         std::pair("c1603", "3031")));

TEST_P(HostLineTest, TheWindowWaitsForTheEndOfTheHostsCommand) {
    host_writes("2B");
    kit.advance(10ms);
    window_writes("01");
    kit.advance(10ms);
    host_writes(rest + whole);
    kit.advance(100ms);
    EXPECT_EQ(commands(), whole + "W01 " + whole);
    EXPECT_EQ(kit.emulator.journal().warning_count(), 0U);
}

TEST_P(HostLineTest, SoDoesAScript) {
    host_writes("2B");
    kit.advance(10ms);
    kit.send("01");
    host_writes(rest);
    kit.advance(100ms);
    EXPECT_EQ(commands(), whole + "01 ");
}

TEST_P(HostLineTest, TheWindowFindsAGapInAHostThatNeverPauses) {
    // Bytes that start no command leave time for the answers.
    host_writes(repeated(whole + repeated("00 ", 250), 100));
    kit.advance(1ms);
    window_writes("01");
    kit.advance(1500ms);
    EXPECT_THAT(commands(), HasSubstr(" W01 "));
    EXPECT_FALSE(kit.cable.unread.empty());
    EXPECT_TRUE(kit.emulator.journal().take_diagnostics().empty());
}

TEST_P(HostLineTest, AHostIsNotBlamedForTheWindowsMistake) {
    window_writes("2B");
    host_writes(whole);
    kit.advance(300ms);
    EXPECT_EQ(commands(), "W2B " + whole);
    EXPECT_THAT(kit.rows->meanings(TrafficRow::Kind::warning), ElementsAre(StartsWith("[window]")));
    EXPECT_EQ(kit.emulator.journal().warning_count(), 0U);
}

TEST_P(HostLineTest, AHostThatNeverFinishesIsTimedOutBeforeTheWindowSpeaks) {
    host_writes("2B");
    kit.advance(1ms);
    window_writes("01");
    kit.advance(300ms);
    EXPECT_EQ(commands(), "2B W01 ");
    EXPECT_EQ(kit.emulator.journal().warning_count(), 1U);
}

TEST_P(HostLineTest, HurryingStopsWhereTheHostsCommandDoes) {
    Scheduler& scheduler = kit.emulator.scheduler();
    const auto hurry = [&](Duration allowed) {
        const Time fair = kit.emulator.now() + allowed;
        Scheduler::Stop stop = Scheduler::Stop::turn_over;
        while (stop == Scheduler::Stop::turn_over) {
            stop = scheduler.hurry_toward(1h, fair);
        }
        return stop;
    };
    host_writes("2B");
    EXPECT_EQ(hurry(0ms), Scheduler::Stop::awaiting_host);
    const Time starved = kit.emulator.now();
    EXPECT_LT(starved, 103ms);
    EXPECT_EQ(hurry(7ms), Scheduler::Stop::awaiting_host);
    EXPECT_EQ(kit.emulator.now(), starved + 7ms);
    host_writes(rest);
    EXPECT_EQ(hurry(0ms), Scheduler::Stop::arrived);
    EXPECT_EQ(kit.emulator.journal().warning_count(), 0U);
}

TEST_P(HostLineTest, NothingWaitsForAHostThatHasGoneOrForAScript) {
    kit.send("2B");
    kit.advance(5ms);
    EXPECT_FALSE(kit.emulator.line().awaits_host());
    kit.advance(200ms);
    host_writes("2B");
    kit.advance(5ms);
    EXPECT_TRUE(kit.emulator.line().awaits_host());
    kit.cable.attached = false;
    EXPECT_FALSE(kit.emulator.line().awaits_host());
}

TEST_P(HostLineTest, EachSendersBytesStayInOrder) {
    host_writes("2B");
    kit.advance(5ms);
    kit.send("01");
    window_writes("01");
    kit.send("02");
    host_writes(rest);
    while (kit.emulator.line().speaker() != InputSource::script) {
        kit.advance(100us);
    }
    kit.send("03");
    kit.advance(100ms);
    EXPECT_EQ(commands(), whole + "01 W01 02 03 ");
}

TEST(HostLine, LetsAHostLeaveSetUpModeBeforeTheWindowSpeaks) {
    TestEmulator kit(TestEmulator::blank("c1603"));
    kit.boot();
    kit.cable.unread = {0x26};
    kit.advance(10ms);
    kit.emulator.line().send({0x01}, InputSource::window);
    kit.advance(300ms);
    kit.cable.unread = {0x58};
    kit.advance(100ms);
    EXPECT_EQ(kit.rows->meanings(TrafficRow::Kind::command).back(), "[window] check communication");
    EXPECT_TRUE(kit.emulator.journal().take_diagnostics().empty());
}

TEST(HostLine, WaitsOutTheTimeoutsOfFirmwareOnePointNine) {
    EmulatorOptions options = TestEmulator::blank();
    options.choice.settings = {"firmware=1.9"};
    TestEmulator kit(options);
    kit.advance(1s);
    // Each half of its two addresses is awaited for 400 ms.
    kit.cable.unread = {0x2D};
    kit.advance(10ms);
    kit.emulator.line().send({0x01}, InputSource::window);
    kit.advance(3s);
    EXPECT_EQ(kit.rows->meanings(TrafficRow::Kind::command).back(), "[window] check communication");
}

TEST(HostLine, GivesUpOnACommandThatHasNoTimeout) {
    TestEmulator kit(TestEmulator::blank("spi64x32"));
    kit.cable.unread = {0x40};
    kit.advance(1ms);
    kit.emulator.line().send({0xFF}, InputSource::window);
    kit.advance(900ms);
    EXPECT_TRUE(kit.emulator.board().unfinished_command());
    kit.advance(2s);
    EXPECT_FALSE(kit.emulator.board().unfinished_command());
}

}  // namespace
}  // namespace vkit::test
