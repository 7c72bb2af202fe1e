#include "cli/terminal_attendant.hpp"

#include <fmt/core.h>
#include <poll.h>
#include <termios.h>
#include <unistd.h>

#include "core/names.hpp"

namespace vkit {

std::optional<bool> TerminalAttendant::agrees(const std::string& question) {
    if (isatty(STDIN_FILENO) == 0) {
        return std::nullopt;
    }
    fmt::print(stderr, "{} [y/N] ", question);
    std::string answer;
    for (char character = 0; read(STDIN_FILENO, &character, 1) == 1 && character != '\n';) {
        answer += character;
    }
    return lower_case(answer) == "y" || lower_case(answer) == "yes";
}

void TerminalAttendant::request(const std::string& action) {
    tcflush(STDIN_FILENO, TCIFLUSH);  // an Enter meant for the request before
    fmt::print(">>    {}. If nothing happens then, press Enter.\n", action);
    std::fflush(stdout);
}

bool TerminalAttendant::says_done() {
    pollfd input{.fd = STDIN_FILENO, .events = POLLIN};
    char character = 0;
    return poll(&input, 1, 0) == 1 && read(STDIN_FILENO, &character, 1) == 1 && character == '\n';
}

}  // namespace vkit
