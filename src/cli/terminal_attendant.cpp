#include "cli/terminal_attendant.hpp"

#include <fmt/core.h>

#include "core/names.hpp"
#include "os/terminal.hpp"

namespace vkit {

std::optional<bool> TerminalAttendant::agrees(const std::string& question) {
    if (!os::is_terminal(os::StandardStream::input)) {
        return std::nullopt;
    }
    fmt::print(stderr, "{} [y/N] ", question);
    std::string answer;
    for (char character = 0; (character = os::read_typed().value_or('\n')) != '\n';) {
        answer += character;
    }
    return lower_case(answer) == "y" || lower_case(answer) == "yes";
}

void TerminalAttendant::request(const std::string& action) {
    os::discard_typed();  // an Enter meant for the request before
    fmt::print(">>    {}. If nothing happens then, press Enter.\n", action);
    std::fflush(stdout);
}

bool TerminalAttendant::says_done() {
    return os::typed_is_waiting() && os::read_typed() == '\n';
}

}  // namespace vkit
