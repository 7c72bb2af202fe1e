// A terminal's settings, at any baud rate. A failure leaves its cause in errno.
#pragma once

#include <array>
#include <optional>

#include "core/bytes.hpp"

namespace vkit::os {

/// The fields of a termios, for use with the constants of <termios.h>.
struct TtySettings {
    unsigned input = 0;
    unsigned output = 0;
    unsigned control = 0;
    unsigned local = 0;
    std::array<Byte, 19> characters{};
    int baud = 0;

    bool operator==(const TtySettings&) const = default;
};

std::optional<TtySettings> tty_settings(int fd);

/// 8N1 at `baud`, with no echo, translation or flow control, and reads that wait for one byte.
bool make_raw(int fd, int baud);

/// As Linux starts a USB serial port: a terminal at 9600 baud, which echoes, translates and edits.
bool make_cooked(int fd);

/// Changes only the rate, once what was written has left.
bool change_rate(int fd, int baud);

}  // namespace vkit::os
