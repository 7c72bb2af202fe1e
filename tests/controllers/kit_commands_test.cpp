// Each command of the S02G1 and S0205 manuals: rulings K9 to K14 and K18.
#include "controllers/kit_fixture.hpp"

namespace vkit::test {
namespace {

using testing::HasSubstr;

class KitCommands : public KitTest {};
VKIT_ON_BOTH_KITS(KitCommands);

TEST_P(KitCommands, K18_VersionIsAsInTheManualsExample) {
    EXPECT_EQ(ask("26 52 58"),
              is_s02g1() ? "61 52 53 30 32 47 31 31 30 79" : "61 51 53 30 32 30 35 31 30 79");
    use_settings({"firmware-version=19"});
    EXPECT_THAT(ask("26 52 58"), testing::EndsWith("31 39 79"));
}

TEST_P(KitCommands, TheLevelChangesAtOnceAndLastsUntilAReboot) {
    const Screen before = screen(2);
    EXPECT_EQ(ask(level_command() + R"("01")"), "61 79");
    EXPECT_EQ(screen(1).level, 1);
    EXPECT_LT(screen(2).luminance * screen(2).contrast, before.luminance * before.contrast);
    EXPECT_EQ(ask(level_command() + R"("08")"), "61 6E");
    ask("24");
    EXPECT_EQ(screen(2).level, before.level);
}

TEST_P(KitCommands, TheFourCornersLandWhereTheManualSays) {
    struct Corner {
        int byte, bit, x, y;
    };
    const auto corners =
        is_s02g1()
            ? std::vector<Corner>{{1, 7, 63, 0}, {8, 0, 0, 0}, {249, 7, 63, 31}, {256, 0, 0, 31}}
            : std::vector<Corner>{{1, 7, 0, 0}, {5, 4, 35, 0}, {116, 7, 0, 23}, {120, 4, 35, 23}};
    int address = 0x10;
    for (const Corner& corner : corners) {
        Bytes image(image_bytes());
        image[corner.byte - 1] = low_byte(1 << corner.bit);
        const std::string digits = hex_number(++address, 4);
        ASSERT_EQ(ask("28" + selector() + quote(digits + to_hex(image))), "61 79");
        for (const int number : {1, 2}) {
            ask("2D" + quote(number == 1 ? digits + "0001" : "0001" + digits));
            EXPECT_EQ(dark_pixels(number), 1);
            EXPECT_TRUE(screen(number).pixels.dark(corner.x, corner.y)) << corner.byte;
            EXPECT_EQ(dark_pixels(3 - number), all_pixels());
        }
    }
}

TEST_P(KitCommands, K13_K19_ImagesAndBlocksAreStoredAndReadBack) {
    const Block block{0x7FF, 0xABCD, 1, 2, 3, 4, 5, 0xFFFF, 6, 7};
    EXPECT_EQ(ask(download_image(0x7FF, "5A") + download(block)), "61 79 61 79");
    EXPECT_EQ(ask("29" + selector() + R"("07FF")"),
              wire("61" + quote(repeated("5A", image_bytes())) + "79"));
    EXPECT_EQ(ask("2B" + selector() + R"("07FF")"), wire("61" + quote(block.digits()) + "79"));
    EXPECT_EQ(board.storage().read(0x7FF00 - 1, 2), (Bytes{0xFF, 0x5A}));
    EXPECT_EQ(board.storage().read(0x87FF0, 16), parse_hex(block.digits()));
    EXPECT_EQ(warnings(), "");
}

TEST_P(KitCommands, K13_AddressesOutOfRangeAreRefused) {
    for (const std::string& command :
         {"28" + selector() + R"("0000")", "28" + selector() + R"("0800")",
          "29" + selector() + R"("0000")", "29" + selector() + R"("FFFF")",
          "2A" + selector() + R"("0800")", "2B" + selector() + R"("0800")",
          std::string(R"(2D "0000")"), std::string(R"(2D "00010800")")}) {
        EXPECT_EQ(ask(command), "61 6E") << command;
        EXPECT_EQ(warnings(), "bad-data");
    }
}

TEST_P(KitCommands, K12_OnlyTheS02G1TakesThePrintedUploadSelector) {
    EXPECT_EQ(ask(R"(2B 56 "0000")"),
              is_s02g1() ? wire("61" + quote(repeated("FF", 16)) + "79") : "61 6E");
}

TEST_P(KitCommands, WritingWithoutAnEraseOnlyClearsBitsAndSaysSo) {
    ask(download_image(0x12, "F0"));
    EXPECT_EQ(ask(download_image(0x12, "3C")), "61 79");
    EXPECT_EQ(warnings(), "write-without-erase");
    EXPECT_EQ(last_warning(), "image 0012 was written over old data, so " +
                                  std::to_string(2 * image_bytes()) +
                                  " bits stayed 0; erase first (21 55 AA 52 52)");
    EXPECT_THAT(ask("29" + selector() + R"("0012")"), testing::StartsWith(wire(R"(61 "3030")")));
    EXPECT_EQ(board.stuck_bits()->at(0x1200), 0x0C);

    ask(download({.address = 5, .on = 0x03}) + download({.address = 5, .on = 0x07}));
    EXPECT_THAT(last_warning(), HasSubstr("attribute block 0005"));
}

TEST_P(KitCommands, EraseTakesTheChipsTimeAndSetsEveryBit) {
    ask(download_image(1, "00") + download({.address = 0x7FF}));
    EXPECT_EQ(ask("21 55 AA 52 52"), "61 79");
    EXPECT_GE(times()[1] - times()[0], 35ms);
    EXPECT_LE(times()[1] - times()[0], 37ms);
    EXPECT_EQ(board.storage(), Memory(1 << 20));
}

TEST_P(KitCommands, PowerLossInMidWriteLeavesHalfAnImage) {
    send(download_image(1, "00"));
    while (board.unsent() > 0) {
        wait_until(board.next_deadline());
    }
    wait(300us);
    board.power_cycle(log);
    EXPECT_EQ(boot(), "61 11 FF 00 01 FE 00 02");
    EXPECT_GT(dark_pixels(1), 0);
    EXPECT_LT(dark_pixels(1), all_pixels());
}

TEST_P(KitCommands, K14_TheSetupBlockChoosesSwitch2sStartAndTheLevel) {
    EXPECT_EQ(ask(download_setup("012302")), "61 79");
    EXPECT_EQ(ask("24"), "61 11 FF 00 01 FE 01 23");
    EXPECT_EQ(screen(1).level, 2);
}

TEST_P(KitCommands, K14_AnInvalidSetupBlockIsStoredButNotUsed) {
    for (const std::string setup : {"000002", "080002", "000508"}) {
        EXPECT_EQ(ask("21 55 AA 52 52" + download_setup(setup)), "61 79 61 79");
        EXPECT_EQ(ask("2B" + selector() + R"("0000")"),
                  wire("61" + quote("0000" + setup + repeated("00", 11)) + "79"));
        EXPECT_EQ(ask("24"), "61 11 FF 00 01 FE 00 02");
        EXPECT_EQ(screen(1).level, is_s02g1() ? 7 : 4);
    }
}

TEST_P(KitCommands, K9_SetImagesAnswersThenReportsAndStartsTheLoop) {
    install(
        {{.address = 0x100, .end = 0x101, .timer1 = 50, .timer2 = 1, .on = 0xC3}, {.address = 9}});
    EXPECT_EQ(ask(R"(2D "01000009")"), "61 79 FF 01 00 FE 00 09");
    EXPECT_EQ(screen(1).backlight, red);
    wait(50ms);
    EXPECT_EQ(read(), "83 FF 01 01");
    EXPECT_EQ(warnings(), "");
}

TEST_P(KitCommands, K9_AnAddressWithNoBlockShowsItsImageAndClearsTheActiveBlock) {
    ask(download_image(7, "00"));
    install({{.address = 1, .end = 1, .timer1 = 50, .timer2 = 1, .press1 = 1, .on = 0x33},
             {.address = 2}});
    EXPECT_EQ(ask(R"(2D "00070002")"), "61 79 FF 00 07 FE 00 02");
    EXPECT_EQ(warnings(), "no-attribute");
    EXPECT_EQ(dark_pixels(1), 0);
    EXPECT_EQ(screen(1).backlight, green);
    wait(200ms);
    EXPECT_EQ(press(1), "81");
}

TEST_P(KitCommands, K9_OrItLeavesTheSwitchAlone) {
    use_settings({"bare-image=ignore"});
    install({{.address = 2}});
    EXPECT_EQ(ask(R"(2D "00070002")"), "61 79 FE 00 02");
    EXPECT_EQ(screen(1).address, 1);
    EXPECT_EQ(warnings(), "no-attribute");
}

TEST_P(KitCommands, K10_K11_TheseCommandsDisableExecutionUntilAReboot) {
    for (const std::string& command :
         {std::string("26 51 5A"), std::string("26 51 2A"), download_image(9, "00"),
          "29" + selector() + R"("0001")", download({.address = 9}),
          "2B" + selector() + R"("0001")", std::string("21 55 AA 52 52")}) {
        install({{.address = 1, .end = 1, .timer1 = 250, .timer2 = 2, .press1 = 1}});
        EXPECT_EQ(press(1), "81 FF 00 01");
        release(1);
        EXPECT_THAT(ask(command), testing::EndsWith("79"));
        wait(1s);
        EXPECT_EQ(press(1), "81") << command;
        EXPECT_EQ(release(1), "C1");
    }
}

TEST_P(KitCommands, K10_AFailedCommandDisablesNothing) {
    install({{.address = 1, .press1 = 1}});
    EXPECT_EQ(ask("29" + selector() + R"("0000")"), "61 6E");
    EXPECT_EQ(press(1), "81 FF 00 01");
}

TEST_P(KitCommands, K10_WhileDisabledSetImagesStartsNoTimerAndTheBacklightAlternates) {
    install({{.address = 5, .end = 6, .timer1 = 10, .timer2 = 1, .on = 0xC3, .off = 0x0F}});
    EXPECT_EQ(ask(R"(26 51 5A 2D "00050005")"), "61 79 61 79 FF 00 05 FE 00 05");
    EXPECT_EQ(screen(1).backlight, red);
    EXPECT_EQ(until(1100ms), "");
    EXPECT_EQ(screen(1).backlight, blue);
}

}  // namespace
}  // namespace vkit::test
