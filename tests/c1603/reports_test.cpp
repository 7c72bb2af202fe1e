// Manual sections 4 and 6.6.
#include "keypad.hpp"

namespace vkit::test {
namespace {

/// Switch 3 shows address 4A. Both have a press string and a release string.
Keypad keypad_with_strings() {
    Keypad pad;
    pad.run(R"(21 "CC" "00004A)" + repeated("00", 13) + '"');
    pad.run(R"(21 "AA" "03" 02 "sp")");
    pad.run(R"(21 "AB" "03" 02 "sr")");
    pad.run(R"(21 "BB" "4A" 02 "ip")");
    pad.run(R"(21 "BC" "4A" 02 "ir")");
    return pad;
}

std::string tap_with_flags(int a, int c) {
    Keypad pad = keypad_with_strings();
    pad.use_flags(a, 0x60, c);
    const std::string pressed = pad.press(3);
    return pressed + "/" + pad.release(3);
}

/// Address 02 has a press string "R" that repeats, and leads switch 2 to address 03.
Keypad repeating_keypad() {
    Keypad pad;
    pad.run(R"(21 "BB" "02" 11 "R")");
    pad.run(R"(21 "BB" "03" 11 "S")");
    pad.run(R"(2A "02" "0003)" + repeated("00", 14) + '"');
    pad.use_flags(0x30, 0x60, 0x08);
    return pad;
}

TEST(C1603Reports, EverySwitchHasItsOwnBytes) {
    Keypad pad;
    for (int number = 1; number <= 16; ++number) {
        EXPECT_EQ(pad.press(number), hex_number(0x80 + number, 2));
        EXPECT_EQ(pad.release(number), hex_number(0xB0 + number, 2));
    }
}

TEST(C1603Reports, EachKindHasItsOwnBit) {
    EXPECT_EQ(tap_with_flags(0x00, 0x00), "/");
    EXPECT_EQ(tap_with_flags(0x01, 0x00), "/B3");
    EXPECT_EQ(tap_with_flags(0x02, 0x00), "83/");
    EXPECT_EQ(tap_with_flags(0x04, 0x00), wire(R"("sp")") + "/");
    EXPECT_EQ(tap_with_flags(0x08, 0x00), wire(R"("4A")") + "/");
    EXPECT_EQ(tap_with_flags(0x10, 0x00), wire(R"("ip")") + "/");
    EXPECT_EQ(tap_with_flags(0x00, 0x01), "/" + wire(R"("4A")"));
    EXPECT_EQ(tap_with_flags(0x00, 0x02), "/" + wire(R"("ir")"));
    EXPECT_EQ(tap_with_flags(0x00, 0x04), "/" + wire(R"("sr")"));
    EXPECT_EQ(tap_with_flags(0x00, 0x20), "/");  // reserved
}

TEST(C1603Reports, AllEightComeInTheManualsOrder) {
    EXPECT_EQ(tap_with_flags(0x1F, 0x07),
              wire(R"(83 "sp" "4A" "ip")") + "/" + wire(R"(B3 "sr" "4A" "ir")"));
}

TEST(C1603Reports, FlagsWaitForABoot) {
    Keypad pad;
    pad.store("EE", 0x00);
    pad.store("EF", 0x00);
    pad.store("ED", 0x01);
    EXPECT_EQ(pad.tap(2), "82 B2");
    pad.run("26 58");
}

TEST(C1603Reports, OnlyPressStringsStopAtAZero) {
    Keypad pad;
    for (const char* selector : {R"("AA")", R"("AB")", R"("BB")", R"("BC")"}) {
        pad.run(std::string("21 ") + selector + R"( "02" 03 41 00 42)");
    }
    pad.use_flags(0x14, 0x60, 0x06);
    EXPECT_EQ(pad.press(2), "41 41");
    EXPECT_EQ(pad.release(2), "41 00 42 41 00 42");
}

TEST(C1603Reports, TheLowNibbleCountsAString) {
    Keypad pad;
    pad.use_flags(0x04);
    pad.run(R"(21 "AA" "10" EF "fifteen letters")");
    EXPECT_EQ(pad.tap(16), wire(R"("fifteen letters")"));
    pad.run(R"(21 "AA" "10" 31 "x")");
    EXPECT_EQ(pad.tap(16), wire(R"("x")"));
    pad.run(R"(21 "AA" "10" F0)");
    EXPECT_EQ(pad.tap(16), "");
}

TEST(C1603Scan, ComesOnceAFrame) {
    Keypad pad;
    pad.at(101ms);
    pad.hold(5);
    pad.at(119ms);
    pad.hold(5, false);  // between two scans, so never seen
    pad.hold(9);
    pad.hold(2);
    pad.at(200ms);
    EXPECT_EQ(pad.read(), "82 89");
    EXPECT_EQ(pad.times().front(), 20ms + 120ms + 1'041'666ns);
}

TEST(C1603Scan, IsQuickerWithFewerSwitches) {
    Keypad pad;
    pad.store("E9", 4);
    pad.restart();
    pad.at(101ms);
    pad.hold(2);
    pad.at(106ms);
    EXPECT_EQ(pad.read(), "");
    pad.at(106100us);
    EXPECT_EQ(pad.read(), "82");
}

TEST(C1603Scan, EventsWaitForTheCommandAndComeBeforeTheNext) {
    Keypad pad;
    pad.send("2E 52");
    pad.wait(2ms);
    EXPECT_EQ(pad.press(2), "61");
    EXPECT_EQ(pad.ask(R"("02" 01)"), wire(R"("02" 79 82 61)"));
}

TEST(C1603Scan, TheOldestOfSeventeenWaitingEventsIsOverwritten) {
    Keypad pad;
    EXPECT_EQ(pad.ask("26"), "61");
    EXPECT_EQ(pad.press(16), "");
    for (int i = 0; i < 8; ++i) {
        EXPECT_EQ(pad.tap(2), "");
    }
    EXPECT_EQ(pad.ask("58"), wire("79" + repeated("82 B2", 8)));
}

TEST(C1603Attributes, APressAssignsAddressesAndCodesAfterItsReports) {
    Keypad pad;
    pad.run(R"(2A "02" "002021)" + repeated("00", 13) + '"');
    pad.run(R"(27 "21" "09" "22")");
    pad.use_flags(0x28, 0x60, 0x01);
    pad.run(R"(2F 30 "01" "44")");
    EXPECT_EQ(pad.press(2), wire(R"("02")"));
    EXPECT_EQ(pad.address(1), 0x01);
    EXPECT_EQ(pad.light(1), "b");
    EXPECT_EQ(pad.address(3), 0x21);
    EXPECT_EQ(pad.light(3), "g");
    EXPECT_EQ(pad.release(2), wire(R"("20")"));
}

TEST(C1603Attributes, FlagBBit2MovesThemToTheRelease) {
    Keypad pad;
    pad.use_flags(0x63, 0x64);
    pad.press(1);
    EXPECT_EQ(pad.address(16), 0x10);
    pad.release(1);
    EXPECT_EQ(pad.address(16), 0x01);
}

TEST(C1603Attributes, FlagABit5TurnsThemOff) {
    for (const int flag_b : {0x60, 0x64}) {
        Keypad pad;
        pad.use_flags(0x43, flag_b);
        pad.tap(1);
        EXPECT_EQ(pad.address(16), 0x10);
    }
}

TEST(C1603Attributes, AControlCodeChangesTheStoredBrightness) {
    Keypad pad;
    for (const auto& [address, code] : {std::pair{2, 0x04}, {3, 0x08}, {4, 0x0C}}) {
        pad.run("28" + digits(address) + repeated(digits(0), 121) + digits(code) + R"("000000")");
    }
    pad.tap(2);
    pad.tap(2);
    EXPECT_EQ(pad.screen(9).level, 5);
    pad.tap(3);
    EXPECT_EQ(pad.screen(9).level, 6);
    pad.tap(4);
    pad.use_flags(0x43);
    pad.tap(2);
    EXPECT_EQ(pad.screen(9).level, 6);
}

TEST(C1603Repeat, SendsTheStringOfThePressEvery104Milliseconds) {
    Keypad pad = repeating_keypad();
    pad.hold(2);
    pad.wait(400ms);
    pad.hold(2, false);
    pad.wait(1s);
    EXPECT_EQ(pad.read(), wire(R"("RRRR")"));
    EXPECT_EQ(pad.times()[1] - pad.times()[0], 104ms);
    EXPECT_EQ(pad.times()[3] - pad.times()[0], 312ms);
}

TEST(C1603Repeat, EachSwitchHasItsOwnTimer) {
    Keypad pad = repeating_keypad();
    pad.store("EC", 10);
    pad.hold(2);
    pad.wait(40ms);
    pad.hold(3);
    pad.wait(200ms);
    EXPECT_EQ(pad.read(), wire(R"("RSRS")"));
    EXPECT_EQ(pad.times()[2] - pad.times()[0], 130ms);
    EXPECT_EQ(pad.times()[3] - pad.times()[1], 130ms);
}

TEST(C1603Repeat, ZeroCountsAs256AndFewerSwitchesScaleIt) {
    Keypad pad = repeating_keypad();
    pad.store("EC", 0);
    pad.store("E9", 4);
    pad.restart();
    pad.hold(2);
    pad.wait(1s);
    EXPECT_EQ(pad.read(), wire(R"("RR")"));
    EXPECT_EQ(pad.times()[1] - pad.times()[0], 13ms * 256 / 4);
}

TEST(C1603Repeat, NeedsBothFlagsAndTheStringsBit) {
    const auto held_for_a_second = [](int a, int c, const char* count) {
        Keypad pad;
        pad.run(std::string(R"(21 "BB" "02" )") + count + R"( "R")");
        pad.use_flags(a, 0x60, c);
        pad.hold(2);
        pad.wait(1s);
        return pad.read();
    };
    EXPECT_EQ(held_for_a_second(0x10, 0x08, "01"), "52");
    EXPECT_EQ(held_for_a_second(0x10, 0x00, "11"), "52");
    EXPECT_EQ(held_for_a_second(0x08, 0x08, "11"), wire(R"("02")"));
}

TEST(C1603Repeat, WaitsForACommandAndIsNotMadeUp) {
    Keypad pad = repeating_keypad();
    EXPECT_EQ(pad.press(2), "52");
    pad.send("26");
    pad.wait(1s);
    EXPECT_EQ(pad.ask("58"), "61 79 52");
}

TEST(C1603Repeat, StopsEvenIfTheReleaseWasOverwritten) {
    Keypad pad = repeating_keypad();
    pad.press(2);
    pad.ask("26");
    pad.release(2);
    for (int i = 0; i < 8; ++i) {
        pad.tap(9);
    }
    pad.send("58");
    pad.wait(1s);
    EXPECT_EQ(pad.read(), "79");
}

TEST(C1603Buzzer, SoundsWhileAnySwitchIsHeldUnlessFlagABit6IsClear) {
    Keypad pad;
    EXPECT_FALSE(pad.board.buzzing());
    pad.press(2);
    pad.press(3);
    pad.release(2);
    EXPECT_TRUE(pad.board.buzzing());
    pad.release(3);
    EXPECT_FALSE(pad.board.buzzing());
    pad.use_flags(0x23);
    pad.press(2);
    EXPECT_FALSE(pad.board.buzzing());
}

}  // namespace
}  // namespace vkit::test
