// Power-up, framing, errors and timing: rulings A1 to A7 and K1.
#include "controllers/kit_fixture.hpp"

namespace vkit::test {
namespace {

using testing::HasSubstr;

class KitProtocol : public KitTest {};
VKIT_ON_BOTH_KITS(KitProtocol);

TEST_P(KitProtocol, A1_K3_ABlankKitBootsIn20msToTwoDarkImagesOnWhite) {
    board.power_cycle(log);
    const Time start = board.now();
    wait(19ms);
    EXPECT_EQ(screen(1).backlight, Colour{});
    EXPECT_EQ(boot(), "11 FF 00 01 FE 00 02");
    EXPECT_EQ(times().front(), start + 20ms + 86'805ns);
    for (const int number : {1, 2}) {
        EXPECT_EQ(dark_pixels(number), all_pixels());
        EXPECT_EQ(screen(number).backlight, white);
        EXPECT_EQ(screen(number).level, is_s02g1() ? 7 : 4);
    }
    EXPECT_EQ(warnings(), "");
}

TEST_P(KitProtocol, A1_BytesThatArriveDuringABootAreLost) {
    board.power_cycle(log);
    wait(19ms);
    send("01");
    EXPECT_EQ(boot(), "11 FF 00 01 FE 00 02");
}

TEST_P(KitProtocol, A1_BytesWaitingBehindARebootAreLost) {
    EXPECT_EQ(ask("21 55 AA 52 52 24 01 01"), "61 79 61 11 FF 00 01 FE 00 02");
}

TEST_P(KitProtocol, A2_RebootDrainsTheBufferAndIsBlankMeanwhile) {
    send("26 52 58 24");
    wait(15ms);
    EXPECT_THAT(read(), testing::EndsWith("79 61"));
    const Time drained = times().back();
    EXPECT_EQ(screen(1).pixels, Bitmap(screen(1).pixels.resolution()));
    EXPECT_EQ(screen(2).backlight, Colour{});
    EXPECT_EQ(boot(), "11 FF 00 01 FE 00 02");
    EXPECT_EQ(times().front(), drained + 20ms + 86'805ns);
}

TEST_P(KitProtocol, A2_TheRebootsAcknowledgementIsASetting) {
    use_settings({"reboot-ack=no"});
    EXPECT_EQ(ask("24"), "11 FF 00 01 FE 00 02");
}

TEST_P(KitProtocol, OnlyCommandBytesAreAnswered) {
    for (int byte = 0; byte < 256; ++byte) {
        if (byte < 0x20 || byte > 0x2F) {
            EXPECT_EQ(ask(hex_number(byte, 2)), byte == 1 ? "61" : "") << byte;
        }
    }
    EXPECT_EQ(warnings(), "");
}

TEST_P(KitProtocol, A3_AByteWithNoCommandIsRefusedAtOnce) {
    for (const char* opcode : {"20", "22", "23", "25", "2E", "2F"}) {
        EXPECT_EQ(ask(opcode), "61 6E") << opcode;
        EXPECT_EQ(warnings(), "bad-command");
    }
}

TEST_P(KitProtocol, A3_AWrongSelectorIsConsumedAndLaterBytesAreCommands) {
    EXPECT_EQ(ask("21 55 AA 01 01"), "61 6E 61");
    EXPECT_EQ(warnings(), "bad-command");
    EXPECT_EQ(ask("26 51 00"), "61 6E");
    EXPECT_THAT(last_warning(), HasSubstr("2A or 5A"));
}

TEST_P(KitProtocol, A3_AFieldIsJudgedAtItsLastDigit) {
    EXPECT_EQ(ask(R"(2D "080")"), "61");
    EXPECT_EQ(ask(R"("0")"), "6E");
    EXPECT_EQ(warnings(), "bad-data");
    EXPECT_THAT(last_warning(), HasSubstr("0800 is out of range; use 0001 to 07FF"));
}

TEST_P(KitProtocol, A3_ABadDigitStoresNothing) {
    std::string command = download_image(1, "00");
    command[command.size() - 2] = 'G';
    const Memory before = board.storage();
    EXPECT_EQ(ask(command), "61 6E");
    EXPECT_EQ(warnings(), "bad-data");
    EXPECT_EQ(board.storage(), before);
}

TEST_P(KitProtocol, A4_AGapOf95msIsFineAndOneOf105msIsNot) {
    for (const std::string& part : {level_command(), quote("0"), quote("3")}) {
        send(part);
        wait(95ms);
    }
    EXPECT_EQ(read(), "61 79");
    send(level_command());
    wait(105ms);
    EXPECT_EQ(ask(R"("05")"), "61 6E");
    EXPECT_EQ(warnings(), "timeout");
    EXPECT_EQ(screen(1).level, 3);
}

TEST_P(KitProtocol, A4_TheTimeoutRunsFromWhenTheFirmwareTookTheByte) {
    send("21 55 AA 52 52 2D");
    wait(130ms);
    EXPECT_EQ(read(), "61 79 61");
    wait(10ms);
    EXPECT_EQ(read(), "6E");
}

TEST_P(KitProtocol, A5_NoReportFallsInsideACommand) {
    send(level_command());
    wait(1ms);
    board.set_contact(0, true, log);
    wait(50ms);
    EXPECT_EQ(ask(R"("01")"), "61 79 81");
}

TEST_P(KitProtocol, A5_OneCommandRunsInEachPass) {
    install({{.address = 1}, {.address = 2}});
    EXPECT_EQ(ask(R"(21 55 AA 52 52 2D "00030004" 01)"), "61 79 61 79 FF 00 03 FE 00 04 61");
}

TEST_P(KitProtocol, A6_LowerCaseHexWarnsOnceOrIsRefused) {
    EXPECT_EQ(ask(download_image(1, "ab")), "61 79");
    EXPECT_EQ(warnings(), "lowercase-hex");
    EXPECT_EQ(ask("29" + selector() + R"("0001")"),
              wire("61" + quote(repeated("AB", image_bytes())) + "79"));

    use_settings({"lowercase-hex=reject"});
    EXPECT_EQ(ask(R"(2C "ffFFFFFF")"), "61 6E");
    EXPECT_EQ(warnings(), "bad-data");
}

TEST_P(KitProtocol, A7_TheReceiveBufferHolds256Bytes) {
    EXPECT_EQ(ask("21 55 AA 52 52" + repeated("01", 256)), "61 79" + repeated(" 61", 256));
    EXPECT_EQ(warnings(), "");
    EXPECT_EQ(ask("21 55 AA 52 52" + repeated("01", 300)), "61 79" + repeated(" 61", 256));
    EXPECT_EQ(warnings(), "rx-overflow");
}

TEST_P(KitProtocol, K1_OneByteLeavesAtEachTickAndNoneIsLost) {
    const std::string upload = "29" + selector() + R"("0001")";
    ask(upload);
    // An S02G1's image is 514 ticks: 257 ms.
    ASSERT_EQ(times().size(), 2 * image_bytes() + 2);
    for (std::size_t i = 1; i < times().size(); ++i) {
        ASSERT_EQ(times()[i] - times()[i - 1], 500us);
    }
    const std::string answer = "61" + quote(repeated("FF", image_bytes())) + "79";
    EXPECT_EQ(ask(repeated(upload, 4)), wire(repeated(answer, 4)));
    EXPECT_EQ(warnings(), "");
}

TEST_P(KitProtocol, TheOtherKitsSelectorIsRefusedAndTheKitIsNamed) {
    const char* other = is_s02g1() ? "S0205" : "S02G1";
    for (const std::string opcode : {"28", "29", "2A", "2B"}) {
        EXPECT_EQ(ask(opcode + (is_s02g1() ? "51" : "52")), "61 6E");
        EXPECT_THAT(last_warning(), HasSubstr(other));
    }
    EXPECT_EQ(ask(is_s02g1() ? "27 4F" : "27 4E"), "61 6E");
    EXPECT_THAT(last_warning(), HasSubstr(other));
}

TEST_P(KitProtocol, TheOtherKitsImageSizeIsNamed) {
    send("28" + selector() + quote("0001" + repeated("00", is_s02g1() ? 120 : 256)));
    wait(200ms);
    // An S0205 has its whole image before it can know that more is coming.
    EXPECT_EQ(read(), is_s02g1() ? "61 6E" : "61 79");
    EXPECT_THAT(last_warning(), HasSubstr(is_s02g1() ? "S0205" : "S02G1"));
}

TEST_P(KitProtocol, APowerCycleKeepsContactsAndTheHostsBytes) {
    board.set_contact(1, true, log);
    send(repeated("00", 300) + "01");
    board.power_cycle(log);
    wait(40ms);
    EXPECT_EQ(read(), "11 FF 00 01 FE 00 02 61 82");
}

TEST_P(KitProtocol, TheHostWaitsForAnswersButNotForReports) {
    send("21 55 AA 52 52");
    wait(30ms);
    EXPECT_TRUE(board.host_is_waiting());
    settle();
    send("2D");
    wait(1ms);
    EXPECT_FALSE(board.host_is_waiting());
    EXPECT_EQ(board.unfinished_command()->meaning(), "set images");
}

}  // namespace
}  // namespace vkit::test
