// Manual sections 6 to 6.2 and 6.5, and the rulings that all controllers share.
#include "keypad.hpp"

namespace vkit::test {
namespace {

constexpr const char* default_addresses = R"("0102030405060708090A0B0C0D0E0F10")";

std::string upload_of(const std::string& data) {
    return wire("61 " + data + " 79");
}

TEST(C1603Boot, TakesTwentyMillisecondsAndLosesWhatArrives) {
    Desk desk("c1603");
    desk.send("01");
    desk.wait(19ms);
    EXPECT_EQ(desk.screen(1).pixels, Bitmap(Resolution::lcd36x24));
    EXPECT_EQ(desk.screen(1).backlight, Colour{});
    desk.wait(1s);
    EXPECT_EQ(desk.read(), "11");
    EXPECT_EQ(desk.times().front(), 20ms + 1'041'666ns);  // ten bits at 9600 baud
}

TEST(C1603Boot, RebootAnswers61ThenElevenAndForgetsTheSession) {
    Keypad pad;
    pad.run(R"(2E 30 "01" "22")");
    EXPECT_EQ(pad.ask("24"), "61 11");
    EXPECT_EQ(pad.times()[1] - pad.times()[0], 20ms + 1'041'666ns);
    EXPECT_EQ(pad.address(1), 0x01);
}

TEST(C1603Boot, RebootAckCanBeTurnedOff) {
    EXPECT_EQ(Keypad({"reboot-ack=no"}).ask("24"), "11");
}

TEST(C1603Boot, RebootWaitsForTheTransmitBufferAndLosesLaterCommands) {
    Keypad pad;
    EXPECT_EQ(pad.ask("2D 52 24 01"), upload_of(default_addresses) + " 61 11");
}

TEST(C1603Boot, NothingWorksWithoutPower) {
    Keypad pad;
    pad.send(R"(29 "01")");
    pad.wait(10ms);
    pad.read();
    pad.board.set_power(false, pad.log);
    EXPECT_EQ(pad.ask("01"), "");
    EXPECT_EQ(pad.press(1), "");
    EXPECT_EQ(pad.glass(1), plain_rows('.'));
    EXPECT_EQ(pad.light(1), "");
    EXPECT_FALSE(pad.board.buzzing());
    EXPECT_EQ(pad.board.next_deadline(), never);

    pad.board.set_power(true, pad.log);
    EXPECT_EQ(pad.boot(), "11 81");
}

TEST(C1603Protocol, OnlyBytes01And20To2FStartACommand) {
    Keypad pad;
    for (int byte = 0; byte <= 0xFF; ++byte) {
        if (byte != 0x01 && (byte < 0x20 || byte > 0x2F)) {
            EXPECT_EQ(pad.ask(hex_number(byte, 2)), "") << byte;
        }
    }
    EXPECT_EQ(pad.ask("01"), "61");
    EXPECT_EQ(pad.warnings(), "");
}

TEST(C1603Protocol, UnknownCommandsAndSelectorsAreBadCommands) {
    Keypad pad;
    for (const char* command : {"20", "22", "25", "2C 31", "2D 53", "2E 00", "2F 72", R"(21 "00")",
                                R"(21 "E5")", R"(27 "01" "05")", R"(27 "01" "11")"}) {
        pad.refuse(command, "bad-command");
    }
}

TEST(C1603Protocol, FieldsOutOfRangeAreBadData) {
    Keypad pad;
    for (const char* command : {R"(27 "00")",
                                R"(28 "00")",
                                R"(29 "00")",
                                R"(2A "00")",
                                R"(2B "00")",
                                R"(2E 52 "00")",
                                R"(2E 52 "11")",
                                R"(2F 52 "00")",
                                R"(2F 52 "11")",
                                R"(2E 30 "11")",
                                R"(2E 30 "01" "00")",
                                R"(2F 30 "00")",
                                R"(2F 30 "11")",
                                R"(27 "01" "09" "00")",
                                R"(27 "01" "02" "00")",
                                R"(27 "01" "03" "25")",
                                R"(27 "01" "03" "01" "18")",
                                R"(21 "E9" "00")",
                                R"(21 "E9" "11")",
                                R"(21 "E1" "00")",
                                R"(21 "E2" "00")",
                                R"(21 "AA" "11")",
                                R"(21 "AB" "00")",
                                R"(21 "BB" "00")",
                                R"(21 "BC" "00")",
                                R"(21 "BE" "00")",
                                R"(28 "01" "FFFFG")",
                                R"(2D 30 "0505" 05)"}) {
        pad.refuse(command, "bad-data");
    }
    pad.refuse(R"(27 "01" "03" "25")", "bad-data");
    EXPECT_TRUE(mentions(pad.last_warning(), "column 25")) << pad.last_warning();
}

TEST(C1603Protocol, ACommandMeantForAKitSaysSo) {
    Keypad pad;
    for (const char* command : {"21 55", "27 4E", "28 52", "2A 51"}) {
        EXPECT_EQ(pad.ask(command), "61 6E");
        EXPECT_TRUE(mentions(pad.last_warning(), "a command for the S02")) << command;
    }
    pad.refuse("28 05", "bad-data");
    EXPECT_FALSE(mentions(pad.last_warning(), "a command for the S02"));
}

TEST(C1603Protocol, AValueSentTwiceMustMatch) {
    Keypad pad;
    for (const int selector : {0xE9, 0xEC, 0xE3, 0xE1, 0xE2, 0xE4, 0x98, 0x99, 0xEE, 0xEF, 0xED}) {
        pad.refuse("21" + digits(selector) + R"("02" "03")", "bad-data");
        EXPECT_TRUE(mentions(pad.last_warning(), "differs"));
        pad.run("21" + digits(selector) + R"("02" "02")");
    }
}

TEST(C1603Protocol, BytesAfterARefusalAreNewCommands) {
    EXPECT_EQ(Keypad().ask(R"(29 "00" 01)"), "61 6E 61");
}

TEST(C1603Protocol, EachByteHasFiftyMilliseconds) {
    Keypad pad;
    for (const char* part : {"2E", "52", "30", "31"}) {
        pad.send(part);
        pad.wait(49ms);
    }
    EXPECT_EQ(pad.read(), upload_of(R"("01")"));

    const Memory before = pad.board.storage();
    pad.send(R"(28 "01" "FFFF")");
    pad.wait(1s);
    EXPECT_EQ(pad.read(), "61 6E");
    // Six more bytes come in after the first, which 61 answers.
    EXPECT_EQ(std::chrono::round<std::chrono::microseconds>(pad.times()[1] - pad.times()[0]),
              50ms + 6250us);
    EXPECT_EQ(pad.warnings(), "timeout");
    EXPECT_TRUE(pad.board.storage() == before);
}

TEST(C1603Protocol, LowerCaseHexIsAcceptedWithAWarningUnlessRejected) {
    Keypad pad;
    pad.run(R"(2E 30 "0a" "ff")");
    EXPECT_EQ(pad.warnings(), "lowercase-hex");
    EXPECT_EQ(pad.ask(R"(2E 52 "0A")"), upload_of(R"("FF")"));
    Keypad({"lowercase-hex=reject"}).refuse(R"(2E 30 "0a")", "bad-data");
}

TEST(C1603Protocol, FlagBSuppresses61And79ButNever6EOrTheAnswerTo01) {
    Keypad pad;
    pad.use_flags(0x63, 0x20);
    EXPECT_EQ(pad.ask(R"(2E 52 "03")"), wire(R"("03" 79)"));
    EXPECT_EQ(pad.ask("23"), "");
    EXPECT_EQ(pad.ask("24"), "11");
    pad.use_flags(0x63, 0x40);
    EXPECT_EQ(pad.ask(R"(2E 52 "03")"), wire(R"(61 "03")"));
    EXPECT_EQ(pad.ask("26 58"), "61");
    pad.use_flags(0x63, 0x00);
    EXPECT_EQ(pad.ask(R"(2E 52 "03")"), wire(R"("03")"));
    EXPECT_EQ(pad.ask("22"), "6E");
    EXPECT_EQ(pad.ask("01"), "61");
}

TEST(C1603Uploads, ALegendGoesDownInAsciiAndComesBackRawAndBackToBack) {
    Bytes legend;
    for (int i = 0; i < 125; ++i) {
        legend.push_back(low_byte(255 - 2 * i));
    }
    Keypad pad;
    pad.run(R"(28 "FF" ")" + to_hex(legend) + '"');
    EXPECT_EQ(pad.ask(R"(29 "FF")"), upload_of(to_hex(legend)));
    EXPECT_EQ(pad.times()[121] - pad.times()[1], 125ms);  // 120 bytes at 960 a second

    pad.run(R"(28 "FF" ")" + repeated("FF", 125) + '"');
    EXPECT_EQ(pad.ask(R"(29 "FF")"), upload_of(repeated("FF", 125)));
}

TEST(C1603Uploads, AnswersThatOutrunTheLineAreLost) {
    Keypad pad;
    const Bytes answer = parse_hex(pad.ask(R"(29 "01" 29 "01" 29 "01")"));
    EXPECT_EQ(pad.warnings(), "tx-overflow");
    EXPECT_GT(answer.size(), 256U);
    EXPECT_LT(answer.size(), 270U);
}

TEST(C1603Uploads, AnAttributeBlockComesBack) {
    const std::string block = R"("00FF02030405060708090A0B0C0D0E80")";
    Keypad pad;
    pad.run(R"(2A "7F" )" + block);
    EXPECT_EQ(pad.ask(R"(2B "7F")"), upload_of(block));
}

TEST(C1603Addresses, AZeroInAListLeavesThatSwitchAlone) {
    Keypad pad;
    pad.run(R"(27 "30" "09" "22")");
    pad.run(R"(2F 30 "02" "44")");
    const Memory before = pad.board.storage();
    pad.run(R"(2D 30 "300030)" + repeated("00", 12) + R"(FF")");
    EXPECT_EQ(pad.ask("2D 52"), upload_of(R"("3002300405060708090A0B0C0D0E0FFF")"));
    EXPECT_EQ(pad.ask("2C 52"), upload_of(R"("224422)" + repeated("00", 13) + '"'));
    EXPECT_TRUE(pad.board.storage() == before);
}

TEST(C1603Addresses, OneSwitchTakesAnImageAndItsCode) {
    Keypad pad;
    pad.run(R"(2E 30 "10" "01")");
    EXPECT_EQ(pad.ask(R"(2E 52 "10")"), upload_of(R"("01")"));
    EXPECT_EQ(pad.ask(R"(2F 52 "10")"), upload_of(R"("77")"));
    EXPECT_EQ(pad.glass(16), pad.glass(1));
    EXPECT_EQ(pad.glass(15), plain_rows('.'));
}

TEST(C1603Addresses, FlagBBit0KeepsCodesExceptAtPowerUpAndOn23) {
    Keypad pad;
    pad.use_flags(0x63, 0x61);
    EXPECT_EQ(pad.light(1), "rgb");
    pad.run(R"(2E 30 "02" "01")");
    pad.run(R"(2D 30 "000001)" + repeated("00", 13) + '"');
    pad.tap(1);  // assigns 01 to all
    EXPECT_EQ(pad.ask("2C 52"), upload_of(R"("77)" + repeated("00", 15) + '"'));
    EXPECT_EQ(pad.ask("23"), "61");
    EXPECT_EQ(pad.ask("2C 52"), upload_of('"' + repeated("77", 16) + '"'));
}

TEST(C1603Addresses, ThePowerUpTableWaitsForABootAndZeroMeansTheDefault) {
    Keypad pad;
    pad.run(R"(21 "CC" "A000A2)" + repeated("01", 13) + '"');
    EXPECT_EQ(pad.ask("2D 52"), upload_of(default_addresses));
    pad.restart();
    EXPECT_EQ(pad.ask("2D 52"), upload_of(R"("A002A2)" + repeated("01", 13) + '"'));
}

TEST(C1603Addresses, FlagBBit1RestoresTheLastOnes) {
    Keypad pad;
    pad.run(R"(2E 30 "01" "44")");
    pad.use_flags(0x63, 0x62);
    EXPECT_EQ(pad.address(1), 0x44);
    pad.run(R"(2E 30 "02" "55")");
    pad.restart();
    EXPECT_EQ(pad.address(1), 0x44);
    EXPECT_EQ(pad.address(2), 0x55);
    pad.use_flags(0x63, 0x60);
    EXPECT_EQ(pad.ask("2D 52"), upload_of(default_addresses));
}

TEST(C1603SwitchCount, ShortensEveryListAfterABoot) {
    Keypad pad;
    pad.store("E9", 3);
    EXPECT_EQ(pad.ask("2D 52"), upload_of(default_addresses));
    pad.restart();
    pad.run(R"(2D 30 "212223")");
    pad.run(R"(2C 30 "112244")");
    pad.run(R"(2A "05" "0A0B0C")");
    pad.run(R"(21 "CC" "313233")");
    EXPECT_EQ(pad.ask("2D 52"), upload_of(R"("212223")"));
    EXPECT_EQ(pad.ask("2C 52"), upload_of(R"("112244")"));
    EXPECT_EQ(pad.ask(R"(2B "05")"), upload_of(R"("0A0B0C")"));
    pad.restart();
    EXPECT_EQ(pad.ask("2D 52"), upload_of(R"("313233")"));
}

TEST(C1603SwitchCount, HigherSwitchesAreRefusedUnscannedAndUnlit) {
    Keypad pad;
    pad.store("E9", 3);
    pad.restart();
    for (const char* command : {"2E 52", "2E 30", "2F 52", "2F 30", R"(21 "AA")", R"(21 "AB")"}) {
        pad.refuse(command + digits(4), "bad-data");
    }
    pad.run("26 43 58");
    EXPECT_EQ(pad.light(3), "r");
    EXPECT_EQ(pad.light(4), "");
    EXPECT_EQ(pad.tap(4), "");
    EXPECT_EQ(pad.tap(3), "83 B3");
}

TEST(C1603SwitchCount, DoesNotScaleTheByteTimeout) {
    Keypad pad;
    pad.store("E9", 1);
    pad.restart();
    pad.send("2D");
    pad.wait(49ms);
    EXPECT_EQ(pad.ask("52"), upload_of(R"("01")"));
}

}  // namespace
}  // namespace vkit::test
