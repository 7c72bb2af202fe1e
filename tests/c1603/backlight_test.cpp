// Manual sections 6.8 and 6.9, and the LCD/LED code of section 5.2.
#include "keypad.hpp"

namespace vkit::test {
namespace {

/// Switch 1 is red in the ON cycle and green in the OFF cycle, from a boot that has just ended.
Keypad blinking_keypad(int off_time, int ratio, int switches = 16) {
    Keypad pad;
    pad.run(R"(27 "01" "09" "21")");
    pad.store("E1", off_time);
    pad.store("E2", ratio);
    pad.store("E9", switches);
    pad.restart();
    return pad;
}

void expect_flip(Keypad& pad, Duration time, const char* from, const char* to) {
    pad.at(time - 1ns);
    EXPECT_EQ(pad.light(1), from) << format_duration(time);
    pad.at(time);
    EXPECT_EQ(pad.light(1), to) << format_duration(time);
}

/// Switches 1 to 3 start at 7F, 86 and FF. A step takes 100 ms with sixteen switches.
Keypad animated_keypad(int flag_b = 0x60) {
    Keypad pad;
    pad.run(R"(21 "CC" "7F86FF)" + repeated("00", 13) + '"');
    pad.run(R"(2D 30 "7F86FF)" + repeated("00", 13) + '"');
    pad.run(R"(27 "87" "09" "22")");
    pad.run(R"(27 "87" "01")");
    pad.store("98", 5);
    pad.store("99", 1);
    pad.use_flags(0xE3, flag_b);
    return pad;
}

void expect_step(Keypad& pad, Duration time, int from, int to) {
    pad.at(time - 1ns);
    EXPECT_EQ(pad.address(2), from) << format_duration(time);
    pad.at(time);
    EXPECT_EQ(pad.address(2), to) << format_duration(time);
}

TEST(C1603Backlight, EachBitOfACodeLightsOneColourInOneCycle) {
    Keypad pad;
    pad.run(R"(2C 30 "010204102040)" + repeated("00", 10) + '"');
    const auto lights = [&] {
        std::string all;
        for (int number = 1; number <= 6; ++number) {
            all += pad.light(number) + ",";
        }
        return all;
    };
    EXPECT_EQ(lights(), "r,g,b,,,,");
    pad.at(1s);
    EXPECT_EQ(lights(), ",,,r,g,b,");
}

TEST(C1603Backlight, InAListZeroChangesNothingAnd80IsOff) {
    Keypad pad;
    pad.run(R"(2C 30 ")" + repeated("00", 16) + '"');
    EXPECT_EQ(pad.light(1), "rgb");
    pad.run(R"(2C 30 "80)" + repeated("00", 15) + '"');
    EXPECT_EQ(pad.light(1), "");
    EXPECT_EQ(pad.ask(R"(2F 52 "01")"), wire(R"(61 "80" 79)"));
    pad.run(R"(2F 30 "01" "00")");
    EXPECT_EQ(pad.ask(R"(2F 52 "01")"), wire(R"(61 "00" 79)"));
}

TEST(C1603Backlight, Bit3InvertsTheGlassButNotTheStoredImage) {
    Keypad pad;
    pad.run(R"(2F 30 "02" "08")");
    EXPECT_EQ(pad.glass(2), plain_rows('#'));
    EXPECT_EQ(pad.ask(R"(29 "02")"), wire("61" + repeated("00", 125) + "79"));
}

TEST(C1603Backlight, BicolourBoardsHaveNoBlue) {
    Keypad pad({"logic-board=bicolour"});
    pad.run(R"(2C 30 "77441122)" + repeated("00", 12) + '"');
    EXPECT_EQ(pad.light(1), "rg");
    EXPECT_EQ(pad.light(2), "");
    EXPECT_EQ(pad.light(3), "r");
    EXPECT_EQ(pad.light(4), "g");
}

TEST(C1603Blink, ByDefaultIsOnFor896AndOffFor448Milliseconds) {
    Keypad pad;
    pad.run(R"(2F 30 "01" "21")");
    expect_flip(pad, 896ms, "r", "g");
    expect_flip(pad, 1344ms, "g", "r");
    expect_flip(pad, 1344ms * 23'500'000, "g", "r");  // a year later
}

TEST(C1603Blink, FollowsTheTimerTheRatioAndTheSwitchCount) {
    Keypad even = blinking_keypad(10, 2);
    expect_flip(even, 70ms, "r", "g");
    expect_flip(even, 140ms, "g", "r");
    Keypad halved = blinking_keypad(10, 5, 8);
    expect_flip(halved, 140ms, "r", "g");
    expect_flip(halved, 175ms, "g", "r");
}

TEST(C1603Blink, ARatioOfOneShowsOnlyTheOffCycleAtOnce) {
    Keypad pad = blinking_keypad(0x40, 3);
    pad.store("E2", 1);
    EXPECT_EQ(pad.light(1), "g");
    pad.wait(50ms);
    EXPECT_EQ(pad.board.next_deadline(), never);
}

TEST(C1603Blink, IsADeadlineOnlyWhileItCanBeSeen) {
    Keypad pad;
    pad.at(100ms);
    EXPECT_EQ(pad.board.next_deadline(), never);
    pad.run(R"(2F 30 "01" "21")");
    pad.at(200ms);
    EXPECT_EQ(pad.board.next_deadline(), 20ms + 896ms);
}

TEST(C1603PressedColour, ShowsOnThatSwitchOnlyAndLeavesTheBuffer) {
    Keypad pad;
    pad.run("26 44 58");
    pad.press(2);
    EXPECT_EQ(pad.light(2), "g");
    pad.release(2);

    pad.use_flags(0x63, 0x68);
    pad.run("26 44 58");
    pad.press(2);
    EXPECT_EQ(pad.light(2), "r");
    EXPECT_EQ(pad.light(3), "g");
    EXPECT_EQ(pad.ask(R"(2F 52 "02")"), wire(R"(61 "22" 79)"));
    pad.store("E3", 0x4C);
    EXPECT_EQ(pad.light(2), "b");
    EXPECT_EQ(pad.glass(2), plain_rows('#'));
    pad.release(2);
    EXPECT_EQ(pad.light(2), "g");
}

TEST(C1603PressedColour, LikeBlinkingAndTheBeepGoesOnDuringACommand) {
    Keypad pad = blinking_keypad(0x40, 3);
    pad.use_flags(0x63, 0x68);
    pad.ask("26");
    pad.press(2);
    EXPECT_EQ(pad.light(2), "r");
    EXPECT_TRUE(pad.board.buzzing());
    expect_flip(pad, 896ms, "r", "g");
}

TEST(C1603HostSilence, BlinksRedOnceAfter2560Milliseconds) {
    Keypad pad;
    pad.use_flags(0x63, 0x60, 0x80);
    expect_flip(pad, 2560ms, "rgb", "");  // in an OFF cycle
    pad.tap(1);                           // assigns 01, which is white, to all
    pad.wait(1min);
    EXPECT_EQ(pad.light(1), "rgb");

    pad.ask("01");
    pad.wait(2600ms);
    EXPECT_EQ(pad.ask("2C 52"), wire("61" + repeated(digits(0x01), 16) + "79"));
}

TEST(C1603HostSilence, StartsAgainAfterEachCommandButNotAfterOtherBytes) {
    Keypad pad;
    pad.use_flags(0x63, 0x60, 0x80);
    pad.store("E4", 5);
    for (const char* command : {"01", "22", "23", "01"}) {
        pad.wait(80ms);
        pad.ask(command);
        EXPECT_EQ(pad.light(1), "rgb");
    }
    pad.wait(80ms);
    pad.ask("00");
    pad.wait(20ms);
    EXPECT_EQ(pad.light(1), "r");
}

TEST(C1603HostSilence, NeedsFlagCBit7) {
    Keypad pad;
    pad.wait(1min);
    EXPECT_EQ(pad.light(1), "rgb");
}

TEST(C1603Animation, StepsAddressesFrom80WithinTheirGroups) {
    Keypad pad = animated_keypad();
    expect_step(pad, 100ms, 0x86, 0x87);
    EXPECT_EQ(pad.light(2), "g");
    EXPECT_EQ(pad.glass(2), plain_rows('#'));
    EXPECT_EQ(pad.ask(R"(2E 52 "03")"), wire(R"(61 "F8" 79)"));
    expect_step(pad, 200ms, 0x87, 0x80);
    EXPECT_EQ(pad.address(1), 0x7F);
    EXPECT_EQ(pad.read(), "");
}

TEST(C1603Animation, NeedsFlagABit7) {
    Keypad pad = animated_keypad();
    pad.use_flags(0x63);
    pad.wait(150ms);
    EXPECT_EQ(pad.address(2), 0x86);
}

TEST(C1603Animation, KeepsTheBeatOfTheBootWhichByDefaultIs1600Milliseconds) {
    Keypad pad;
    pad.use_flags(0xE3);
    pad.at(3s);
    EXPECT_EQ(pad.board.next_deadline(), never);
    pad.run(R"(2E 30 "02" "90")");
    expect_step(pad, 3200ms, 0x90, 0x91);
}

TEST(C1603Animation, ZeroCountsAs256AndFewerSwitchesScaleIt) {
    Keypad pad = animated_keypad();
    pad.store("98", 0);
    pad.store("99", 0);
    pad.store("E9", 2);
    pad.restart();
    expect_step(pad, 20ms * 256 * 256 / 8, 0x86, 0x87);
}

TEST(C1603Animation, ANewPeriodTakesEffectAtOnce) {
    Keypad pad = animated_keypad();
    pad.store("99", 10);
    pad.wait(950ms);
    EXPECT_EQ(pad.address(2), 0x86);
    pad.wait(50ms);
    EXPECT_EQ(pad.address(2), 0x87);
}

TEST(C1603Animation, WaitsForACommandAndIsNotMadeUp) {
    Keypad pad = animated_keypad();
    pad.ask("26");
    pad.at(550ms);
    EXPECT_EQ(pad.address(2), 0x86);
    pad.ask("58");
    expect_step(pad, 600ms, 0x87, 0x80);
}

TEST(C1603Animation, FollowsFlagBBits0And1) {
    Keypad pad = animated_keypad(0x63);
    pad.at(150ms);
    EXPECT_EQ(pad.light(2), "");
    pad.restart();
    EXPECT_EQ(pad.address(2), 0x87);
    EXPECT_EQ(pad.light(2), "g");
}

TEST(C1603Animation, DoesNotDriftInAYear) {
    Keypad pad = animated_keypad();
    pad.store("98", 251);
    pad.store("99", 13);
    pad.restart();
    expect_step(pad, 20ms * 251 * 13 * (8 * 61'000 + 1), 0x86, 0x87);
    EXPECT_GT(pad.board.now(), std::chrono::years{1});
    EXPECT_EQ(pad.glass(2), plain_rows('#'));
    EXPECT_EQ(pad.warnings(), "");
}

}  // namespace
}  // namespace vkit::test
