#include "client/board_line.hpp"

#include <algorithm>
#include <utility>

namespace vkit {

BoardLine::BoardLine(Board attached) : board(std::move(attached)) {
    board.run_until(board.now() + 2 * board.boot_time(), *this);
}

Bytes BoardLine::read(Duration timeout) {
    // Like a USB bridge, it hands bytes over in batches.
    constexpr Duration latency = 4ms;
    const Time deadline = now() + timeout;
    while (arrived_.empty() && now() < deadline) {
        board.run_until(std::min(now() + latency, deadline), *this);
    }
    return std::exchange(arrived_, {});
}

void BoardLine::on_event(const Event& event) {
    if (const auto* sent = event.as<ByteSent>()) {
        arrived_.push_back(sent->value);
    } else if (const auto* command = event.as<CommandRead>()) {
        commands.push_back(*command);
    } else if (const auto* warning = event.as<Warning>()) {
        warnings.push_back(*warning);
    }
}

}  // namespace vkit
