#include "pty/rfc2217.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

namespace vkit::pty {
namespace {

Bytes drained(Unread& data) {
    Bytes bytes;
    while (!data.empty()) {
        data.take(bytes, data.size());
    }
    return bytes;
}

class Rfc2217Test : public testing::Test {
protected:
    /// The server's answer.
    std::string ask(const std::string& hex) {
        Bytes answers;
        server.decode(parse_hex(hex), data, answers);
        return to_hex(answers, " ");
    }

    static std::string port_command(const std::string& hex) { return "FF FA 2C " + hex + " FF F0"; }

    Rfc2217 server{115200};
    Unread data;
};

TEST_F(Rfc2217Test, OffersBinaryAndDoesNotAnswerTheAgreement) {
    EXPECT_EQ(to_hex(server.greeting(), " "), "FF FB 00 FF FB 03 FF FD 00");
    EXPECT_EQ(ask("FF FD 00 FF FD 03 FF FB 00"), "");
}

TEST_F(Rfc2217Test, AcceptsComPortControlOnceAndReportsTheModemLines) {
    EXPECT_EQ(ask("FF FB 2C"), "FF FD 2C " + port_command("6B B0"));
    EXPECT_EQ(ask("FF FB 2C"), "");
    EXPECT_EQ(ask("FF FC 2C"), "FF FE 2C");
}

TEST_F(Rfc2217Test, RefusesOtherOptions) {
    EXPECT_EQ(ask("FF FD 01 FF FB 18"), "FF FC 01 FF FE 18");
    EXPECT_EQ(ask("FF FE 01 FF FC 18"), "");
}

TEST_F(Rfc2217Test, DoublesFFBothWays) {
    Bytes wire;
    Rfc2217::encode(parse_hex("FF 00 01"), wire);
    EXPECT_EQ(to_hex(wire), "FFFF0001");
    ask("0D 00 FF FF FF F1 0A");
    EXPECT_EQ(to_hex(drained(data)), "0D00FF0A");
}

TEST_F(Rfc2217Test, SetsAndReportsTheRate) {
    EXPECT_EQ(ask(port_command("01 00 00 00 00")), port_command("65 00 01 C2 00"));
    EXPECT_EQ(ask(port_command("01 00 00 25 80")), port_command("65 00 00 25 80"));
    EXPECT_EQ(server.format().baud, 9600);
    EXPECT_EQ(ask(port_command("01 00 00 FF FF 00")), port_command("65 00 00 FF FF 00"));
    EXPECT_EQ(server.format().baud, 0xFF00);
}

TEST_F(Rfc2217Test, SetsTheFrame) {
    EXPECT_EQ(ask(port_command("02 07")), port_command("66 07"));
    EXPECT_EQ(ask(port_command("03 03")), port_command("67 03"));
    EXPECT_EQ(ask(port_command("04 02")), port_command("68 02"));
    EXPECT_EQ(server.format(), (LineFormat{115200, 7, LineFormat::Parity::even, 2}));
}

TEST_F(Rfc2217Test, AnswersAnInvalidSettingWithTheOneInForce) {
    EXPECT_EQ(ask(port_command("01 80 00 00 00")), port_command("65 00 01 C2 00"));
    EXPECT_EQ(ask(port_command("01 25 80")), port_command("65 00 01 C2 00"));
    EXPECT_EQ(ask(port_command("02 09")), port_command("66 08"));
    EXPECT_EQ(ask(port_command("03 06")), port_command("67 01"));
    EXPECT_EQ(ask(port_command("04")), port_command("68 01"));
}

TEST_F(Rfc2217Test, DataKeepsTheRateAtWhichItWasSent) {
    ask("24 " + port_command("01 00 00 25 80"));
    ask("01");
    Bytes bytes;
    EXPECT_EQ(data.take(bytes, 10)->baud, 115200);
    EXPECT_EQ(data.take(bytes, 10)->baud, 9600);
    EXPECT_EQ(to_hex(bytes), "2401");
}

TEST_F(Rfc2217Test, ATransmitPurgeDropsOnlyWhatCameBeforeIt) {
    ask("01 " + port_command("0C 01") + " 02");
    EXPECT_EQ(data.size(), 2);
    ask(port_command("0C 02") + " 03");
    EXPECT_EQ(to_hex(drained(data)), "03");
}

TEST_F(Rfc2217Test, RemembersEachControlLine) {
    EXPECT_EQ(ask(port_command("05 09")), port_command("69 09"));  // DTR off
    EXPECT_EQ(ask(port_command("05 07")), port_command("69 09"));
    EXPECT_EQ(ask(port_command("05 0A")), port_command("69 0B"));  // RTS is still on
    EXPECT_EQ(ask(port_command("05 05")), port_command("69 05"));  // break on
    EXPECT_EQ(ask(port_command("05 00")), port_command("69 01"));  // no flow control
}

TEST_F(Rfc2217Test, MasksTheModemState) {
    EXPECT_EQ(ask(port_command("0B 10")), port_command("6F 10"));
    EXPECT_EQ(ask(port_command("07")), port_command("6B 10"));
}

TEST_F(Rfc2217Test, PurgesOnlyTheDirectionAskedFor) {
    EXPECT_EQ(ask(port_command("0C 02")), port_command("70 02"));
    EXPECT_FALSE(server.take_purge());
    ask(port_command("0C 03"));
    EXPECT_TRUE(server.take_purge());
    EXPECT_FALSE(server.take_purge());
}

TEST_F(Rfc2217Test, SuspendsAndResumes) {
    EXPECT_EQ(ask(port_command("08")), "");
    EXPECT_TRUE(server.suspended());
    ask(port_command("09"));
    EXPECT_FALSE(server.suspended());
}

TEST_F(Rfc2217Test, SignsOnlyWhenAsked) {
    EXPECT_EQ(ask(port_command("00")), port_command("64 76 6B 69 74"));
    EXPECT_EQ(ask(port_command("00 " + std::string(10'000, '4')) + " 01"), "");
    EXPECT_EQ(to_hex(drained(data)), "01");
}

TEST_F(Rfc2217Test, ACommandEndsAnUnfinishedSubnegotiation) {
    EXPECT_EQ(ask("FF FA 2C 01 00 FF FD 01 01"), "FF FC 01");
    EXPECT_EQ(to_hex(drained(data)), "01");
}

/// Mostly bytes that mean something to Telnet.
rc::Gen<Bytes> telnet_noise() {
    return rc::gen::container<Bytes>(
        rc::gen::oneOf(rc::gen::arbitrary<Byte>(), rc::gen::inRange<Byte>(0, 13),
                       rc::gen::element<Byte>(0xFF, 0xFF, 0xFF, 0xFA, 0xF0, 0xFB, 0xFD, 0x2C)));
}

RC_GTEST_PROP(Rfc2217Property, DecodingUndoesEncoding, ()) {
    const Bytes sent = *telnet_noise();
    Bytes wire;
    Unread data;
    Bytes answers;
    Rfc2217::encode(sent, wire);
    Rfc2217(9600).decode(wire, data, answers);
    RC_ASSERT(drained(data) == sent);
    RC_ASSERT(answers.empty());
}

RC_GTEST_PROP(Rfc2217Property, SlicingChangesNothing, ()) {
    const Bytes input = *telnet_noise();
    std::pair<Unread, Bytes> whole;
    Rfc2217(9600).decode(input, whole.first, whole.second);
    std::pair<Unread, Bytes> sliced;
    Rfc2217 server(9600);
    for (const Byte& byte : input) {
        server.decode({&byte, 1}, sliced.first, sliced.second);
    }
    RC_ASSERT(drained(sliced.first) == drained(whole.first));
    RC_ASSERT(sliced.second == whole.second);
}

}  // namespace
}  // namespace vkit::pty
