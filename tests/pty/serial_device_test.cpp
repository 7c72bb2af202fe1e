#include <fcntl.h>
#include <gmock/gmock.h>

#include <cstdlib>

#include "core/error.hpp"
#include "os/posix/tty.hpp"
#include "port_bench.hpp"

namespace vkit::test {
namespace {

/// A pty of the test's own stands for the cable.
class DeviceTest : public PortBench {
protected:
    DeviceTest() {
        ::unlockpt(far_end.get());
        device = ::ptsname(far_end.get());
        start({.link = link, .device = device, .tcp = "0"});
    }

    std::string refusal(const std::filesystem::path& path) {
        try {
            Port(loop, {.device = path}, {}).open(9600);
        } catch (const InputError& error) {
            return error.what();
        }
        return "";
    }

    Descriptor far_end{::posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK)};
    std::string device;
};

TEST_F(DeviceTest, IsSetRawAndFollowsTheKitsRate) {
    EXPECT_EQ(port->status().device, device);
    EXPECT_EQ(std::filesystem::read_symlink(link), device);
    host_writes(far_end, "0D 11");
    EXPECT_EQ(kit_reads(2), "0D11");
    kit_writes("0A");
    EXPECT_EQ(host_reads(far_end, 1), "0A");
    EXPECT_EQ(os::tty_settings(far_end.get())->baud, 115200);
    port->follow({57600, false});
    EXPECT_EQ(os::tty_settings(far_end.get())->baud, 57600);
}

TEST_F(DeviceTest, GivesWayToASocketClient) {
    Descriptor remote = connect_raw();
    host_writes(remote, "01");
    EXPECT_EQ(kit_reads(1), "01");
    kit_writes("61");
    EXPECT_EQ(host_reads(remote, 1), "61");

    kit_rests();
    remote = Descriptor();
    host_writes(far_end, "02");
    EXPECT_EQ(kit_reads(1), "02");
    kit_writes("79");
    EXPECT_EQ(host_reads(far_end, 1), "79");
}

TEST_F(DeviceTest, SaysWhyADeviceCannotBeUsed) {
    EXPECT_THAT(refusal(folder.path() / "ttyUSB9"), testing::HasSubstr("ttyUSB9: No such file"));
    EXPECT_THAT(refusal(folder.write("plain", "")), testing::HasSubstr("not a serial device"));
    EXPECT_THAT(refusal(device), testing::HasSubstr("in use"));
}

TEST_F(DeviceTest, FailsWhenTheDeviceDisappears) {
    far_end = Descriptor();
    wait_for([&] { return wakeups > 0; });
    kit_writes("83");
    EXPECT_THROW(port->read(1), Failure);
}

}  // namespace
}  // namespace vkit::test
