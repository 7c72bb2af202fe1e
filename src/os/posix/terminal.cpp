#include "os/terminal.hpp"

#include <fcntl.h>
#include <poll.h>
#include <termios.h>
#include <unistd.h>

#include <cerrno>

namespace vkit::os {

bool is_terminal(StandardStream stream) {
    return ::isatty(static_cast<int>(stream)) != 0;
}

void print(StandardStream stream, std::string_view text) {
    pollfd room{static_cast<int>(stream), POLLOUT, 0};
    while (!text.empty()) {
        const ssize_t count = ::write(room.fd, text.data(), text.size());
        if (count >= 0) {
            text.remove_prefix(count);
        } else if (errno == EAGAIN) {
            // Another program that shares the terminal may have made it non-blocking.
            ::poll(&room, 1, -1);
        } else if (errno != EINTR) {
            return;
        }
    }
}

std::optional<char> read_typed() {
    char character = 0;
    return ::read(STDIN_FILENO, &character, 1) == 1 ? std::optional(character) : std::nullopt;
}

bool typed_is_waiting() {
    pollfd input{STDIN_FILENO, POLLIN, 0};
    return ::poll(&input, 1, 0) == 1;
}

void discard_typed() {
    ::tcflush(STDIN_FILENO, TCIFLUSH);
}

/// A terminal emulator has a setting for that.
void keep_error_in_view() {}

void reserve_standard_streams() {
    int descriptor = 0;
    do {
        descriptor = ::open("/dev/null", O_RDWR);
    } while (descriptor >= 0 && descriptor <= STDERR_FILENO);
    ::close(descriptor);
}

}  // namespace vkit::os
