// XON/XOFF, multi-drop, and several units on one line.
#include <algorithm>

#include "keypad.hpp"

namespace vkit::test {
namespace {

Keypad polled_keypad() {
    Keypad pad;
    pad.use_flags(0x63, 0xF0);
    return pad;
}

/// Units 41, 42 and 43, with multi-drop and XON/XOFF on, none selected.
Keypad three_units() {
    Keypad pad({"units=3"});
    pad.use_flags(0x63, 0xF0, 0x10);
    pad.warnings();
    return pad;
}

TEST(C1603Xoff, HoldsAnswersAndReportsUntilXon) {
    Keypad pad = polled_keypad();
    EXPECT_EQ(pad.ask("13 01"), "");
    EXPECT_FALSE(pad.board.host_is_waiting());
    EXPECT_EQ(pad.tap(2), "");
    EXPECT_EQ(pad.ask("11"), "61 82 B2");
}

TEST(C1603Xoff, NeedsBothBits) {
    for (const int flag_b : {0x60, 0x70, 0xE0}) {
        Keypad pad;
        pad.use_flags(0x63, flag_b);
        EXPECT_EQ(pad.ask("13 01"), "61");
    }
}

TEST(C1603Xoff, StopsAnAnswerAfterTheByteOnTheLine) {
    Keypad pad = polled_keypad();
    pad.send("2D 52");
    pad.wait(5500us);
    EXPECT_EQ(pad.ask("13"), wire(R"(61 "01020")"));
    EXPECT_EQ(pad.ask("11"), wire(R"("30405060708090A0B0C0D0E0F10" 79)"));
}

TEST(C1603Xoff, IsOnlyDataInsideACommand) {
    Keypad pad = polled_keypad();
    pad.run(R"(27 "02" "0A" 13 13 13 13)");
    EXPECT_EQ(pad.ask("26 13"), "61 6E");
}

TEST(C1603Xoff, Holds256BytesAndLosesTheRest) {
    Keypad pad = polled_keypad();
    pad.ask("13" + repeated("01", 256));
    EXPECT_EQ(pad.warnings(), "");
    pad.tap(2);
    EXPECT_EQ(pad.warnings(), "tx-overflow");
    EXPECT_TRUE(mentions(pad.last_warning(), "XON"));
    EXPECT_EQ(pad.ask("11"), wire(repeated("61", 256)));
}

TEST(C1603Xoff, ARebootDropsWhatIsHeld) {
    EXPECT_EQ(polled_keypad().ask("13 01 24"), "11");
}

TEST(C1603MultiDrop, AUnitListensFromItsIdToFEOrAnotherId) {
    Keypad pad;
    pad.use_flags(0x63, 0x60, 0x10);
    EXPECT_EQ(pad.ask("01"), "");
    EXPECT_EQ(pad.ask("FF 41 01"), "61");
    EXPECT_EQ(pad.ask("FE 01"), "");
    EXPECT_EQ(pad.ask("FF 41 01 FF 42 01"), "61");
    EXPECT_EQ(pad.ask("FF 41 24"), "61 11");
    EXPECT_EQ(pad.ask("01"), "");
}

TEST(C1603MultiDrop, AnIdMayBeAnyByte) {
    for (const std::string id : {"00", "01", "13", "FE", "FF"}) {
        Keypad pad;
        pad.run("26 42" + id + "58");
        pad.use_flags(0x63, 0xF0, 0x10);
        EXPECT_EQ(pad.ask("FF" + id), "");
        EXPECT_EQ(pad.ask("01"), "61") << id;
    }
}

TEST(C1603MultiDrop, FFWithNoIdTimesOutSilently) {
    Keypad pad;
    pad.use_flags(0x63, 0x60, 0x10);
    pad.send("FF");
    pad.wait(51ms);
    EXPECT_EQ(pad.ask("41 01"), "");
    pad.send("FF 41 FF");
    pad.wait(60ms);
    EXPECT_EQ(pad.ask("01"), "61");
    EXPECT_EQ(pad.warnings(), "");
}

TEST(C1603MultiDrop, FFAndFEAreDataInsideACommand) {
    Keypad pad;
    pad.use_flags(0x63, 0x60, 0x10);
    pad.run(R"(FF 41 27 "02" "0A" FF 42 FE FE)");
    EXPECT_EQ(pad.ask("01"), "61");
}

TEST(C1603MultiDrop, AnUnselectedUnitReportsUnlessStoppedAndIgnoresXonAndXoff) {
    Keypad pad;
    pad.use_flags(0x63, 0xF0, 0x10);
    pad.ask("13");
    EXPECT_EQ(pad.press(2), "82");
    pad.ask("FF 41 13 FE");
    EXPECT_EQ(pad.release(2), "");
    EXPECT_EQ(pad.ask("11"), "");
    EXPECT_EQ(pad.ask("FF 41 11"), "B2");
}

TEST(C1603Bus, UnitsHaveTheirOwnIdsStorageAndSwitches) {
    Keypad pad = three_units();
    EXPECT_EQ(pad.ask("FF 43 26 41 58"), "61 43 79");
    pad.run(R"(FF 42 27 "02" "01")");
    EXPECT_EQ(pad.glass(2), plain_rows('.'));
    EXPECT_EQ(pad.glass(18), plain_rows('#'));
    EXPECT_EQ(pad.glass(34), plain_rows('.'));
    EXPECT_EQ(pad.board.pages(1).size(), 2U);
    EXPECT_EQ(pad.press(48), "90");
    EXPECT_EQ(pad.log.events.back().unit, 2);
    EXPECT_TRUE(pad.board.buzzing());
    EXPECT_EQ(pad.warnings(), "");
}

TEST(C1603Bus, PollingKeepsSimultaneousReportsApart) {
    Keypad pad = three_units();
    pad.ask("FF 41 13 FF 42 13 FF 43 13");
    pad.hold(2);
    EXPECT_EQ(pad.press(20), "");
    EXPECT_EQ(pad.ask("FF 41 11"), "82");
    EXPECT_EQ(pad.ask("13 FF 42 11"), "84");
    EXPECT_EQ(pad.warnings(), "");
}

TEST(C1603Bus, TwoThatTalkAtOnceCollide) {
    Keypad pad = three_units();
    pad.hold(3);
    EXPECT_EQ(pad.press(32 + 6), "82");  // 83 and 86
    EXPECT_EQ(pad.warnings(), "bus-collision");
    EXPECT_TRUE(mentions(pad.last_warning(), "units 1 and 3"));
}

TEST(C1603Bus, AReportInALongAnswerIsOneCollisionAndAddsNoByte) {
    Keypad pad = three_units();
    pad.send(R"(FF 41 29 "02")");
    pad.wait(30ms);
    EXPECT_EQ(pad.press(18), wire("61" + repeated("00", 125) + "79"));
    EXPECT_EQ(pad.warnings(), "bus-collision");
}

TEST(C1603Bus, BlankUnitsBootWithoutAWarningButAllAnswer) {
    Keypad pad({"units=2"});
    EXPECT_EQ(pad.warnings(), "");
    EXPECT_EQ(pad.ask("01"), "61");
    EXPECT_EQ(pad.warnings(), "bus-collision");
}

TEST(C1603Bus, AByteThatNobodyTakesIsExplainedOnce) {
    Keypad pad = three_units();
    pad.log.events.clear();
    pad.send("01 FF 42 01");
    pad.wait(10ms);
    const auto ignored = [](const Event& event) { return event.as<ByteIgnored>() != nullptr; };
    ASSERT_EQ(std::ranges::count_if(pad.log.events, ignored), 1);
    const Event& event = *std::ranges::find_if(pad.log.events, ignored);
    EXPECT_TRUE(mentions(event.as<ByteIgnored>()->reason.str(), "no unit is selected"));
}

TEST(C1603Bus, AUnitAtAnotherRateIsDeafUntilTheFirstFollows) {
    Keypad pad = three_units();
    pad.run("FF 42 26 53 33 49");
    EXPECT_EQ(pad.ask("24"), "61");
    EXPECT_EQ(pad.ask("FF 42 01"), "");
    EXPECT_EQ(pad.warnings(), "baud-mismatch");
    pad.run("FF 41 26 53 33 49");
    EXPECT_EQ(pad.ask("24"), "61 11");
    EXPECT_EQ(pad.ask("FF 42 01"), "61");
}

}  // namespace
}  // namespace vkit::test
