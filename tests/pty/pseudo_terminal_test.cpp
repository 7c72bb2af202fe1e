#include <fcntl.h>
#include <gmock/gmock.h>
#include <sys/ioctl.h>
#include <termios.h>

#include <fstream>

#include "os/posix/tty.hpp"
#include "port_bench.hpp"

namespace vkit::test {
namespace {

using PtyTest = PortBench;

TEST_F(PtyTest, StartsRawSoThatNothingIsEchoedOrTranslated) {
    const Descriptor host = open_pty();
    EXPECT_EQ(os::tty_settings(host.get())->baud, 115200);
    kit_writes("11 13 0D 0A 03");
    EXPECT_EQ(host_reads(host, 5), "11130D0A03");
    host_writes(host, "0A 0D");
    EXPECT_EQ(to_hex(port->read(100)), "0A0D");
}

TEST_F(PtyTest, ReadsNoMoreThanThereIsRoomFor) {
    const Descriptor host = open_pty();
    host_writes(host, "01 02 03");
    wait_for([&] { return wakeups == 1; });
    EXPECT_EQ(to_hex(port->read(0)), "");
    EXPECT_EQ(to_hex(port->read(2)), "0102");
    wait_for([&] { return wakeups == 2; });
    EXPECT_EQ(to_hex(port->read(2)), "03");
}

TEST_F(PtyTest, CountsClientsThatComeAndGoTogether) {
    Descriptor first = open_pty();
    Descriptor second = open_pty();
    first = Descriptor();
    kit_writes("61");
    EXPECT_TRUE(port->status().host_attached);
    EXPECT_EQ(host_reads(second, 1), "61");
    second = Descriptor();
    wait_for([&] { return !port->status().host_attached; });
    EXPECT_EQ(noted("a host opened"), 1);
    EXPECT_EQ(noted("the host closed"), 1);
}

TEST_F(PtyTest, FindsItsClientAfterLostEvents) {
    int queue_limit = 0;
    std::ifstream("/proc/sys/fs/inotify/max_queued_events") >> queue_limit;
    if (queue_limit > 100'000) {
        GTEST_SKIP() << "this machine's inotify queue takes too long to fill";
    }
    for (int events = 0; events <= queue_limit; events += 4) {
        open_pty();
    }
    const Descriptor host = open_pty();
    kit_writes("61");
    EXPECT_EQ(host_reads(host, 1), "61");
}

TEST_F(PtyTest, ANewClientGetsNothingThatCameBeforeIt) {
    kit_writes("11");
    Descriptor host = open_pty();
    port->write(Bytes(100'000, 0x83));
    host = Descriptor();
    host = open_pty();
    kit_writes("61");
    EXPECT_EQ(host_reads(host, 1), "61");
}

TEST_F(PtyTest, BytesOutliveTheirWriterButTheAnswersDoNot) {
    host_writes(open_pty(), "01 02 03");
    wait_for([&] { return noted("closed") == 1; });
    const Descriptor next = open_pty();
    host_writes(next, "04");
    EXPECT_EQ(kit_reads(2), "0102");
    kit_writes("6E");
    EXPECT_EQ(kit_reads(1), "03");
    EXPECT_TRUE(port->read(1).empty());
    kit_writes("6E");
    kit_rests();
    EXPECT_EQ(kit_reads(1), "04");
    kit_writes("61");
    EXPECT_EQ(host_reads(next, 1), "61");
}

TEST_F(PtyTest, KeepsOutputForASlowReaderUpToALimit) {
    const Descriptor host = open_pty();
    port->write(Bytes(Port::most_output, 0x30));
    EXPECT_EQ(noted("not reading"), 0);
    port->write(Bytes(Port::most_output, 0x31));
    port->write(Bytes(10, 0x32));
    EXPECT_EQ(noted("not reading"), 1);
    EXPECT_TRUE(host_reads(host, Port::most_output) == to_hex(Bytes(Port::most_output, 0x30)));
}

TEST_F(PtyTest, AFlushByTheHostDropsAllThatWaitsForIt) {
    const Descriptor host = open_pty();
    port->write(Bytes(200'000, 0x83));
    ::tcflush(host.get(), TCIFLUSH);
    kit_writes("61");
    EXPECT_EQ(host_reads(host, 1), "61");
}

TEST_F(PtyTest, ForgetsWhatADeadClientSet) {
    ::ioctl(open_pty(9600).get(), TIOCEXCL);
    wait_for([&] { return noted("closed") == 1; });
    int exclusive = 1;
    ::ioctl(open_pty().get(), TIOCGEXCL, &exclusive);
    EXPECT_EQ(exclusive, 0);

    // Looking is itself a visit, so each look must be followed by a longer vacancy.
    auto next_look = std::chrono::steady_clock::now();
    wait_for([&] {
        if (std::chrono::steady_clock::now() < next_look) {
            return false;
        }
        next_look = std::chrono::steady_clock::now() + 150ms;
        return os::tty_settings(open_pty().get())->baud == 115200;
    });
}

TEST_F(PtyTest, WarnsEachHostOnceOfItsRate) {
    for (int visit = 1; visit <= 2; ++visit) {
        const Descriptor host = open_pty(9600);
        for (int command = 0; command < 3; ++command) {
            host_writes(host, "01");
            EXPECT_EQ(kit_reads(1), "01");
            kit_writes("61");
            EXPECT_EQ(host_reads(host, 1), "61");
            kit_rests();
        }
        EXPECT_EQ(warnings.size(), visit);
    }
    EXPECT_THAT(warnings[0], testing::HasSubstr("host is at 9600 baud and the kit at 115200"));
}

TEST_F(PtyTest, WarnsAHostThatOnlyListens) {
    const Descriptor host = open_pty(250'000);
    wait_for([&] {
        kit_writes("83");
        return !warnings.empty();
    });
    EXPECT_THAT(warnings[0], testing::HasSubstr("250000"));
}

TEST_F(PtyTest, GarblesBothWaysUntilTheRatesAgree) {
    port->follow({115200, true});
    const Descriptor host = open_pty(57600);
    host_writes(host, "01");
    EXPECT_EQ(kit_reads(1), "06");
    kit_writes("10");
    EXPECT_EQ(host_reads(host, 1), "FA");

    port->follow({57600, true});
    host_writes(host, "01");
    EXPECT_EQ(kit_reads(1), "01");
    EXPECT_EQ(warnings.size(), 1);
}

TEST_F(PtyTest, AVacantPortFollowsTheKitsRate) {
    port->follow({19200, false});
    EXPECT_EQ(os::tty_settings(open_pty().get())->baud, 19200);
}

TEST_F(PtyTest, UnpluggingCutsTheHostOffAndRepluggingBringsTheLinkBack) {
    const Descriptor host = open_pty();
    port->set_plugged(false);
    wait_until_cut_off(host);
    EXPECT_FALSE(std::filesystem::is_symlink(link));
    EXPECT_FALSE(port->status().host_attached);
    kit_writes("83");
    EXPECT_TRUE(port->read(10).empty());

    port->set_plugged(true);
    EXPECT_EQ(std::filesystem::read_symlink(link), port->status().device);
    const Descriptor next = open_pty();
    host_writes(next, "01");
    wait_for([&] { return wakeups > 0; });
    EXPECT_EQ(kit_reads(1), "01");
}

}  // namespace
}  // namespace vkit::test
