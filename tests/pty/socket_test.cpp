#include <gmock/gmock.h>
#include <sys/socket.h>

#include "core/error.hpp"
#include "os/tcp.hpp"
#include "port_bench.hpp"

namespace vkit::test {
namespace {

using SocketTest = PortBench;

constexpr std::size_t greeting_size = 9;

TEST(ListenAddress, IsLoopbackUnlessAHostIsNamed) {
    using os::ListenAddress;
    EXPECT_EQ(os::parse_listen_address("5000"), (ListenAddress{"127.0.0.1", 5000}));
    EXPECT_EQ(os::parse_listen_address("localhost:0"), (ListenAddress{"localhost", 0}));
    EXPECT_EQ(os::parse_listen_address("[::1]:65535"), (ListenAddress{"::1", 65535}));
    for (const char* bad : {"", "localhost", "65536", "-1", "50x", ":5000", "::1:5000", "[]:1"}) {
        EXPECT_THROW(os::parse_listen_address(bad), InputError) << bad;
    }
}

TEST_F(SocketTest, RefusesASecondClientOnEitherSocket) {
    const Descriptor first = connect_raw();
    wait_for([&] { return port->status().host_attached; });
    wait_until_cut_off(connect_raw());
    wait_until_cut_off(connect_telnet());
    EXPECT_EQ(noted("has the kit, which takes one at a time"), 2);
    host_writes(first, "FF");
    EXPECT_EQ(kit_reads(1), "FF");
}

TEST_F(SocketTest, DropsAWebBrowserBeforeTheKitGetsAByte) {
    using namespace std::string_view_literals;
    int dropped = 0;
    // The last is the start of a TLS handshake, as for an https address.
    for (const std::string_view request : {"POST / HTTP/1.1\r\n\r\n!U\xAARR"sv, "GET /!U"sv,
                                           "OPTIONS / HTTP/1.1\r\n"sv, "\x16\x03\x01\x02"sv}) {
        for (const bool telnet : {false, true}) {
            const Descriptor browser = telnet ? connect_telnet() : connect_raw();
            host_writes(browser, bytes_of(request));
            ++dropped;
            wait_for([&] {
                EXPECT_TRUE(port->read(1).empty());
                return noted("as a web browser does") == dropped;
            });
            wait_until_cut_off(browser);
        }
    }
}

TEST_F(SocketTest, AHostMayOpenWithPartOfAnHttpMethod) {
    for (const std::string hex : {"50", "474501", "16"}) {
        const Descriptor host = connect_raw();
        host_writes(host, hex);
        EXPECT_EQ(kit_reads(parse_hex(hex).size()), hex);
        host_writes(host, bytes_of("GET "));
        EXPECT_EQ(kit_reads(4), "47455420");
        kit_rests();
    }
}

TEST_F(SocketTest, RefusesAClientWhileThePtyIsOpen) {
    const Descriptor local = open_pty();
    wait_until_cut_off(connect_raw());
    EXPECT_EQ(noted("the host on " + port->status().device + " has the kit"), 1);
}

TEST_F(SocketTest, APtyClientWaitsForItsTurn) {
    Descriptor remote = connect_raw();
    wait_for([&] { return port->status().host_attached; });
    const Descriptor local = open_pty();
    host_writes(local, "02");
    wait_for([&] { return noted("must wait") == 1; });
    host_writes(remote, "01");
    EXPECT_EQ(kit_reads(1), "01");
    kit_writes("61");
    EXPECT_EQ(host_reads(remote, 1), "61");

    kit_rests();
    remote = Descriptor();
    EXPECT_EQ(kit_reads(1), "02");
    kit_writes("79");
    EXPECT_EQ(host_reads(local, 1), "79");
}

TEST_F(SocketTest, TheNextClientFollowsOneWhoseBytesAreStillUnread) {
    host_writes(connect_raw(), "01 02");
    const Descriptor next = connect_raw();
    host_writes(next, "03");
    wait_for([&] { return noted("connected from") == 2; });
    EXPECT_EQ(kit_reads(2), "0102");
    kit_rests();
    EXPECT_EQ(kit_reads(1), "03");
}

TEST_F(SocketTest, AClientThatHasFinishedSendingStillHearsTheAnswer) {
    const Descriptor host = connect_raw();
    host_writes(host, "01");
    ::shutdown(host.get(), SHUT_WR);
    EXPECT_EQ(kit_reads(1), "01");
    wait_for([&] { return port->read(1).empty() && !port->status().host_attached; });
    kit_writes("61");
    EXPECT_EQ(host_reads(host, 1), "61");
    wait_until_cut_off(host);
}

TEST_F(SocketTest, TelnetOutputSurvivesAFullSocket) {
    const Descriptor host = connect_telnet();
    host_reads(host, greeting_size);
    port->write(Bytes(500'000, 0xFF));
    kit_writes("61");
    EXPECT_TRUE(host_reads(host, 1'000'001) == std::string(2'000'000, 'F') + "61");
}

TEST_F(SocketTest, SuspendedOutputIsHeldAndCanBePurged) {
    const Descriptor host = connect_telnet();
    host_reads(host, greeting_size);
    const std::string suspend = "FF FA 2C 08 FF F0";
    const std::string resume = "FF FA 2C 09 FF F0";

    host_writes(host, suspend + "01");
    kit_reads(1);
    kit_writes("61");
    host_writes(host, "FF FD 01" + resume + "01");
    kit_reads(1);
    EXPECT_EQ(host_reads(host, 4), "FFFC0161");

    host_writes(host, suspend + "01");
    kit_reads(1);
    kit_writes("83");
    host_writes(host, "FF FA 2C 0C 01 FF F0" + resume + "01");
    kit_reads(1);
    kit_writes("79");
    EXPECT_EQ(host_reads(host, 8), "FFFA2C7001FFF079");
}

TEST_F(SocketTest, WarnsOfATelnetClientsParity) {
    const Descriptor host = connect_telnet();
    host_writes(host, "FF FA 2C 03 03 FF F0 01");
    EXPECT_EQ(kit_reads(1), "01");
    EXPECT_THAT(warnings, testing::ElementsAre(testing::HasSubstr("even parity")));
}

TEST_F(SocketTest, AnUnpluggedKitCutsOffAndRefusesClients) {
    const Descriptor host = connect_raw();
    wait_for([&] { return port->status().host_attached; });
    port->set_plugged(false);
    wait_until_cut_off(host);
    wait_until_cut_off(connect_raw());
    EXPECT_EQ(noted("the kit is unplugged"), 1);

    port->set_plugged(true);
    const Descriptor next = connect_raw();
    host_writes(next, "01");
    EXPECT_EQ(kit_reads(1), "01");
}

}  // namespace
}  // namespace vkit::test
