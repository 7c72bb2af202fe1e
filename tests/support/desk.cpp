#include "support/desk.hpp"

#include <algorithm>
#include <ranges>

#include "core/names.hpp"

namespace vkit::test {

std::string wire(std::string_view text) {
    return to_hex(parse_bytes(text), " ");
}

std::string repeated(std::string_view text, int count) {
    return join(std::vector<std::string>(count, std::string(text)), "");
}

Desk::Desk(std::string_view kit, const std::vector<std::string>& settings)
    : board(find_kit(kit), make_settings(find_kit(kit).controller, settings)) {}

void Desk::wait(Duration time) {
    wait_until(board.now() + time);
}

void Desk::wait_until(Time time) {
    board.run_until(time, log);
}

void Desk::send(std::string_view text) {
    board.send(parse_bytes(text));
}

std::string Desk::read() {
    Bytes bytes;
    times_.clear();
    for (; read_from_ < log.events.size(); ++read_from_) {
        if (const auto* sent = log.events[read_from_].as<ByteSent>()) {
            bytes.push_back(sent->value);
            times_.push_back(log.events[read_from_].time);
        }
    }
    return to_hex(bytes, " ");
}

void Desk::settle() {
    // A board that reports without pause must not hang the test.
    const Time limit = board.now() + 30s;
    bool quiet = false;
    while (!quiet && board.now() < limit) {
        const std::size_t seen = log.events.size();
        wait(3ms);
        quiet = log.events.size() == seen && !board.host_is_waiting();
    }
}

std::string Desk::ask(std::string_view text) {
    send(text);
    settle();
    return read();
}

std::string Desk::boot() {
    wait(board.firmware().boot_time.value_or(protocol::boot_time));
    settle();
    return read();
}

std::string Desk::press(int number) {
    return operate(number, true);
}

std::string Desk::release(int number) {
    return operate(number, false);
}

std::string Desk::operate(int number, bool closed) {
    board.set_contact(number - 1, closed, log);
    wait(std::max<Duration>(20ms, board.firmware().scan_period));
    settle();
    return read();
}

std::string Desk::warnings() {
    std::vector<std::string> codes;
    for (; warnings_from_ < log.events.size(); ++warnings_from_) {
        if (const auto* warning = log.events[warnings_from_].as<Warning>()) {
            codes.emplace_back(name_of(warning->code));
        }
    }
    return join(codes, " ");
}

std::string Desk::last_warning() const {
    for (const Event& event : std::views::reverse(log.events)) {
        if (const auto* warning = event.as<Warning>()) {
            return warning->message();
        }
    }
    return "";
}

}  // namespace vkit::test
