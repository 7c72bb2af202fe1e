#include "os/posix/tty.hpp"

#include <asm/termbits.h>
#include <sys/ioctl.h>

#include <algorithm>
#include <climits>
#include <utility>

namespace vkit::os {
namespace {

/// Programs that use the C library's termios can read only the rates that have a code.
tcflag_t rate_code(int baud) {
    constexpr std::array<std::pair<int, tcflag_t>, 5> codes{
        {{9600, B9600}, {19200, B19200}, {38400, B38400}, {57600, B57600}, {115200, B115200}}};
    const auto* found = std::ranges::find(codes, baud, &std::pair<int, tcflag_t>::first);
    return found != codes.end() ? found->second : BOTHER;
}

template <class Change>
bool change_settings(int fd, unsigned long request, int baud, Change change) {
    termios2 settings{};
    if (::ioctl(fd, TCGETS2, &settings) != 0) {
        return false;
    }
    change(settings);
    settings.c_cflag = (settings.c_cflag & ~(CBAUD | CIBAUD)) | rate_code(baud);
    settings.c_ispeed = settings.c_ospeed = baud;
    return ::ioctl(fd, request, &settings) == 0;
}

}  // namespace

bool make_raw(int fd, int baud) {
    return change_settings(fd, TCSETS2, baud, [](termios2& settings) {
        settings.c_iflag = settings.c_oflag = settings.c_lflag = 0;
        settings.c_cflag = CS8 | CREAD | CLOCAL | (settings.c_cflag & HUPCL);
        settings.c_cc[VMIN] = 1;
        settings.c_cc[VTIME] = 0;
    });
}

bool make_cooked(int fd) {
    return change_settings(fd, TCSETS2, 9600, [](termios2& settings) {
        settings.c_iflag = ICRNL | IXON;
        settings.c_oflag = OPOST | ONLCR;
        settings.c_cflag = CS8 | CREAD | CLOCAL | HUPCL;
        settings.c_lflag = ISIG | ICANON | ECHO | ECHOE | ECHOK | ECHOCTL | ECHOKE | IEXTEN;
    });
}

bool change_rate(int fd, int baud) {
    return change_settings(fd, TCSETSW2, baud, [](termios2& /*settings*/) {});
}

std::optional<TtySettings> tty_settings(int fd) {
    termios2 found{};
    if (::ioctl(fd, TCGETS2, &found) != 0) {
        return std::nullopt;
    }
    TtySettings settings{found.c_iflag, found.c_oflag, found.c_cflag, found.c_lflag};
    std::copy_n(found.c_cc, settings.characters.size(), settings.characters.begin());
    settings.baud = static_cast<int>(std::min<speed_t>(found.c_ospeed, INT_MAX));
    return settings;
}

}  // namespace vkit::os
