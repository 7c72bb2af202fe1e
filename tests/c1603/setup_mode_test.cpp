// Manual section 6.11.
#include "keypad.hpp"

namespace vkit::test {
namespace {

TEST(C1603Setup, EndsWith58Or1B) {
    Keypad pad;
    pad.run("26 58");
    pad.run("26 1B");
}

TEST(C1603Setup, ReservedOptionsDoNothing) {
    Keypad pad;
    const Memory before = pad.board.storage();
    pad.run("26 47 48 4B 4C 54 55 56 57 58");
    EXPECT_TRUE(pad.board.storage() == before);
    EXPECT_EQ(pad.tap(2), "82 B2");
}

TEST(C1603Setup, AnyOtherByteEndsItWith6E) {
    Keypad pad;
    for (int byte = 0; byte <= 0xFF; ++byte) {
        if (byte != 0x1B && (byte < 0x41 || byte > 0x58) && (byte < 0x61 || byte > 0x6E)) {
            EXPECT_EQ(pad.ask("26" + hex_number(byte, 2)), "61 6E") << byte;
            EXPECT_EQ(pad.warnings(), "bad-command");
        }
    }
}

TEST(C1603Setup, OptionsBeforeABadOneHaveActed) {
    Keypad pad;
    EXPECT_EQ(pad.ask("26 44 01"), "61 6E");
    EXPECT_EQ(pad.light(7), "g");
    EXPECT_TRUE(mentions(pad.last_warning(), "58 or 1B"));
}

TEST(C1603Setup, HasNoTimeoutEvenForTheUnitId) {
    Keypad pad;
    for (const char* byte : {"26", "42", "58", "53"}) {
        pad.send(byte);
        pad.wait(1h);
    }
    EXPECT_EQ(pad.ask("58"), "61 79");
}

TEST(C1603Setup, FlagCBit6TimesItOutOnTheHostSilenceTimer) {
    Keypad pad;
    pad.use_flags(0x63, 0x60, 0x40);
    pad.store("E4", 10);
    for (const char* option : {"47", "42", "53"}) {
        pad.send("26");
        pad.wait(190ms);
        pad.send(option);
        pad.wait(200ms);
        EXPECT_EQ(pad.read(), "61");
        pad.wait(3ms);
        EXPECT_EQ(pad.read(), "6E");
        EXPECT_EQ(pad.warnings(), "timeout");
    }
}

TEST(C1603Setup, TheUnitIdIsStored) {
    Keypad pad;
    EXPECT_EQ(pad.ask("26 41 42 58 41 58"), "61 41 58 79");
    pad.restart();
    EXPECT_EQ(pad.ask("26 41 58"), "61 58 79");
}

TEST(C1603Setup, GivesTheVersion) {
    EXPECT_EQ(Keypad().ask("26 52 58"), wire(R"x(61 " (C1603 -A V1.4 )" 79)x"));
}

TEST(C1603Setup, FillsTheRefreshBufferWithAColour) {
    Keypad pad;
    for (const auto& [option, code] :
         {std::pair{"43", 0x11}, {"44", 0x22}, {"45", 0x33}, {"46", 0x00}}) {
        pad.run(std::string("26") + option + "58");
        EXPECT_EQ(pad.ask("2C 52"), wire("61" + repeated(digits(code), 16) + "79"));
    }
}

TEST(C1603Setup, BrightnessHasSevenLevelsAndIsStored) {
    Keypad pad;
    pad.run("26 49 58");
    EXPECT_EQ(pad.screen(1).level, 7);
    EXPECT_EQ(pad.screen(1).luminance, 1);
    pad.run("26" + repeated("4A", 9) + "58");
    EXPECT_EQ(pad.screen(1).level, 1);
    EXPECT_LT(pad.screen(1).luminance, 0.5);
    pad.run("26 49 58");
    pad.restart();
    EXPECT_EQ(pad.screen(16).level, 2);
}

TEST(C1603Setup, WorksTheBeeperUntilTheNextBoot) {
    Keypad pad;
    for (const auto& [option, on] :
         {std::pair{"4D", true}, {"4D", false}, {"66", true}, {"65", false}, {"66", true}}) {
        pad.run(std::string("26") + option + "58");
        EXPECT_EQ(pad.board.buzzing(), on) << option;
    }
    pad.restart();
    EXPECT_FALSE(pad.board.buzzing());
}

TEST(C1603Setup, SwitchesThePressBeep) {
    Keypad pad;
    pad.press(2);
    for (const auto& [option, on] :
         {std::pair{"4E", false}, {"4E", true}, {"63", false}, {"64", true}}) {
        pad.run(std::string("26") + option + "58");
        EXPECT_EQ(pad.board.buzzing(), on) << option;
    }
}

TEST(C1603Setup, SwitchesAttributes) {
    Keypad pad;
    pad.run("26 51 58");
    pad.tap(1);
    EXPECT_EQ(pad.address(2), 0x02);
    pad.run("26 50 58");
    pad.tap(1);
    EXPECT_EQ(pad.address(2), 0x01);
}

TEST(C1603Setup, SwitchesEachReportUntilTheNextBoot) {
    Keypad pad;
    pad.run(R"(21 "AA" "02" 01 "s")");
    pad.run(R"(21 "BB" "02" 01 "i")");
    const auto tap_after = [&](const std::string& option) {
        pad.run("26" + option + "58");
        return pad.tap(2);
    };
    EXPECT_EQ(tap_after("62"), "82");
    EXPECT_EQ(tap_after("67"), "");
    EXPECT_EQ(tap_after("6A"), wire(R"("s")"));
    EXPECT_EQ(tap_after("6C"), wire(R"("s02")"));
    EXPECT_EQ(tap_after("6E"), wire(R"("s02i")"));
    EXPECT_EQ(tap_after("69"), wire(R"("02i")"));
    EXPECT_EQ(tap_after("6B"), wire(R"("i")"));
    EXPECT_EQ(tap_after("6D"), "");
    EXPECT_EQ(tap_after("61"), "B2");
    EXPECT_EQ(tap_after("68"), "82 B2");
    EXPECT_EQ(tap_after("62 6C"), wire(R"(82 "02")"));
    pad.restart();
    EXPECT_EQ(pad.tap(2), "82 B2");
}

TEST(C1603Setup, FactoryResetHappensAtTheNextBoot) {
    Keypad pad;
    const Memory blank = pad.board.storage();
    pad.run(R"(27 "FF" "01")");
    pad.run(R"(21 "BE" "42" FF FF FF FF FF FF FF)");
    pad.store("EE", 0x00);
    pad.run("26 42 07 4A 4F 53 32 49");
    EXPECT_EQ(pad.ask("26 41 58"), "61 07 79");
    EXPECT_EQ(pad.ask("24"), "61 11");
    EXPECT_TRUE(pad.board.storage() == blank);
    EXPECT_EQ(pad.board.baud(), 9600);
    EXPECT_EQ(pad.ask(R"(2B "01")"), wire("61" + repeated(digits(0x01), 16) + "79"));
    EXPECT_EQ(pad.board.pages().size(), 1U);
}

TEST(C1603SerialSetup, TheManualsExampleChangesTheRateAtTheNextBoot) {
    Keypad pad;
    pad.run("26 53 33 49");
    EXPECT_EQ(pad.board.baud(), 9600);
    EXPECT_EQ(pad.ask("24"), "61 11");
    EXPECT_EQ(pad.board.baud(), 57600);

    const Time sent = pad.board.now();
    pad.ask(R"(29 "01")");
    EXPECT_EQ(pad.times()[0] - sent, 2 * 173'611ns);
    EXPECT_EQ(pad.times()[73] - pad.times()[1], 12500us);  // 72 bytes at 5,760 a second
}

TEST(C1603SerialSetup, ReportsTheStoredRateAndStaysInTheMode) {
    Keypad pad;
    EXPECT_EQ(pad.ask("26 53 53 32 53 49"), wire(R"(61 " 9600" " 9600" 79)"));
    EXPECT_EQ(pad.ask("26 53 53 31 33 49"), wire(R"(61 "19200" 79)"));
    EXPECT_EQ(pad.ask("26 53 53 31 49"), wire(R"(61 "57600" 79)"));
    EXPECT_EQ(pad.ask("26 53 53 58"), wire(R"(61 " 9600" 79)"));
}

TEST(C1603SerialSetup, Only49StoresAChoice) {
    Keypad pad;
    pad.run("26 53 32 49");
    pad.run("26 53 33 58");
    pad.run("26 53 33 1B");
    pad.refuse("26 53 33 41", "bad-command");
    pad.run("26 53 49");
    pad.restart();
    EXPECT_EQ(pad.board.baud(), 19200);
}

}  // namespace
}  // namespace vkit::test
