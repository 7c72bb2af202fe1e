#include "pty/terminal.hpp"

#include <asm/termbits.h>
#include <sys/ioctl.h>

#include <algorithm>
#include <climits>

namespace vkit::pty {
namespace {

/// Programs that use the C library's termios can read only the rates that have a code.
tcflag_t rate_code(int baud) {
    switch (baud) {
    case 9600:
        return B9600;
    case 19200:
        return B19200;
    case 57600:
        return B57600;
    case 115200:
        return B115200;
    default:
        return BOTHER;
    }
}

void put_rate(termios2& settings, int baud) {
    settings.c_cflag = (settings.c_cflag & ~(CBAUD | CIBAUD)) | rate_code(baud);
    settings.c_ispeed = settings.c_ospeed = baud;
}

}  // namespace

bool make_raw(int fd, int baud) {
    termios2 settings{};
    if (::ioctl(fd, TCGETS2, &settings) != 0) {
        return false;
    }
    settings.c_iflag = settings.c_oflag = settings.c_lflag = 0;
    settings.c_cflag = CS8 | CREAD | CLOCAL;
    settings.c_cc[VMIN] = 1;
    settings.c_cc[VTIME] = 0;
    put_rate(settings, baud);
    return ::ioctl(fd, TCSETS2, &settings) == 0;
}

bool change_rate(int fd, int baud) {
    termios2 settings{};
    if (::ioctl(fd, TCGETS2, &settings) != 0) {
        return false;
    }
    put_rate(settings, baud);
    return ::ioctl(fd, TCSETSW2, &settings) == 0;
}

std::optional<LineFormat> format_of(int fd) {
    termios2 settings{};
    if (::ioctl(fd, TCGETS2, &settings) != 0 || settings.c_ospeed == 0) {
        return std::nullopt;
    }
    return LineFormat{.baud = static_cast<int>(std::min<speed_t>(settings.c_ospeed, INT_MAX)),
                      .stop_bits = (settings.c_cflag & CSTOPB) != 0 ? 2 : 1};
}

}  // namespace vkit::pty
