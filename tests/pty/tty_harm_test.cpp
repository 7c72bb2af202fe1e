// The kernel is the judge: a real pty must harm exactly the bytes that are said to be harmed.
#include "pty/posix/tty_harm.hpp"

#include <fcntl.h>
#include <gmock/gmock.h>
#include <termios.h>

#include <array>
#include <cstdlib>

#include "os/posix/descriptor.hpp"

namespace vkit::pty {
namespace {

struct TtyFlags {
    tcflag_t input = 0;
    tcflag_t output = 0;
    tcflag_t local = 0;
};

class RealPty {
public:
    explicit RealPty(const TtyFlags& flags) {
        ::unlockpt(kit_.get());
        host_ = os::Descriptor(::open(::ptsname(kit_.get()), open_flags));
        termios settings{};
        ::tcgetattr(host_.get(), &settings);
        settings.c_iflag = flags.input;
        settings.c_oflag = flags.output;
        settings.c_lflag = flags.local;
        ::tcsetattr(host_.get(), TCSANOW, &settings);
    }

    os::TtySettings settings() const { return os::tty_settings(kit_.get()).value(); }
    Bytes to_host(const Bytes& bytes) const { return pass(kit_, bytes, host_); }
    Bytes to_kit(const Bytes& bytes) const { return pass(host_, bytes, kit_); }

private:
    static constexpr int open_flags = O_RDWR | O_NOCTTY | O_NONBLOCK;

    /// A read that finds nothing waits first for what the kernel has in hand.
    static Bytes pass(const os::Descriptor& from, const Bytes& bytes, const os::Descriptor& to) {
        if (!bytes.empty()) {
            os::checked(::write(from.get(), bytes.data(), bytes.size()));
        }
        Bytes arrived;
        for (Byte byte = 0; ::read(to.get(), &byte, 1) == 1;) {
            arrived.push_back(byte);
        }
        return arrived;
    }

    os::Descriptor kit_{::posix_openpt(open_flags)};
    os::Descriptor host_;
};

TEST(TtyHarm, AnAnswerIsSaidToBeHarmedExactlyWhenItIs) {
    const std::vector<TtyFlags> cases{{ISTRIP},
                                      {IUCLC},
                                      {IUCLC, 0, IEXTEN},
                                      {IXON},
                                      {IXOFF | IXANY | IMAXBEL | BRKINT | INPCK},
                                      {IGNCR},
                                      {ICRNL},
                                      {INLCR},
                                      {PARMRK},
                                      {0, OPOST | ONLCR},
                                      {0, 0, ISIG},
                                      {0, 0, ECHO},
                                      {0, 0, ECHONL | ECHOE | ECHOK | IEXTEN},
                                      {0, 0, ICANON},
                                      {0, 0, ICANON | IEXTEN},
                                      {0, 0, ICANON | ECHONL},
                                      {IXON | ICRNL, 0, EXTPROC | ECHO}};
    for (const TtyFlags& flags : cases) {
        for (int value = 0; value < 256; ++value) {
            const RealPty port(flags);
            const Bytes sent{low_byte(value)};
            const bool harmed = port.to_host(sent) != sent || !port.to_kit({}).empty();
            ASSERT_EQ(!harm_to_answers(port.settings(), sent).empty(), harmed)
                << "case " << &flags - cases.data() << ", byte " << to_hex(sent);
        }
    }
}

TEST(TtyHarm, AChangedCommandIsAlwaysToldAndAnUnchangedOneNeverBlamed) {
    for (const tcflag_t flag : std::array<tcflag_t, 6>{ONLCR, OCRNL, ONOCR, OLCUC, TAB3, ONLRET}) {
        for (int value = 0; value < 128; ++value) {
            const RealPty port({.output = OPOST | flag});
            const Bytes sent{0x01, low_byte(value)};
            const Bytes received = port.to_kit(sent);
            const std::vector<Harm> harms = harm_to_commands(port.settings(), received);
            ASSERT_TRUE(received == sent ? std::ranges::none_of(harms, &Harm::certain)
                                         : !harms.empty())
                << "flag " << flag << ", bytes " << to_hex(sent);
        }
    }
}

}  // namespace
}  // namespace vkit::pty
