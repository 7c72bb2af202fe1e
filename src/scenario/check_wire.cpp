// The checks of what a kit says: bytes, silence and warnings.
#include <fmt/core.h>

#include <algorithm>

#include "core/strings.hpp"
#include "scenario/checker.hpp"
#include "scenario/meanings.hpp"

namespace vkit::scenario {
namespace {

constexpr std::size_t bytes_worth_showing = 16;

std::string list_warnings(const Inbox& inbox) {
    std::string lines;
    for (const auto& [code, warnings] : inbox.warnings) {
        const std::string count = warnings.count > 1 ? fmt::format(" x{}", warnings.count) : "";
        lines +=
            fmt::format("  unchecked {}{}: {}\n", name_of(code), count, warnings.latest.message());
    }
    return lines;
}

}  // namespace

Time time_after(Time time, Duration duration) {
    if (duration > end_of_time - time) {
        throw Failure("this step would go past the end of virtual time, after 200 years");
    }
    return time + duration;
}

std::string Checker::time_limit() const {
    return within == 0ns ? "" : " within " + format_duration(within);
}

void Checker::check(const step::Expect& expect) {
    if (target.inbox.overflowed) {
        throw CheckFailure(fmt::format("more than {} MiB went unread; use discard or skip to",
                                       limit::unread / mebibyte));
    }
    deadline += target.take_grace();
    const Pattern& expected = expect.pattern;
    Pattern actual;
    Time last{};
    for (std::size_t i = 0; i < expected.size(); ++i) {
        const auto arrival = take_byte();
        if (!arrival) {
            const std::string came =
                i == 0 ? "nothing" : fmt::format("only {} of {} bytes", i, expected.size());
            fail_bytes(came + " came" + time_limit(), expected, actual, i);
        }
        actual.push_back(arrival->value);
        last = arrival->time;
        if (!fits(expected[i], arrival->value)) {
            read_on(actual, expected.size());
            fail_bytes(fmt::format("byte {} is {:02X}, not {:02X}", i + 1, actual[i], expected[i]),
                       expected, actual, i);
        }
    }
    check_not_early(expect, last, actual);
}

void Checker::check(const step::SkipTo& skip) {
    deadline += target.take_grace();
    const Pattern& expected = skip.pattern;
    const std::size_t kept = std::max(expected.size(), bytes_worth_showing);
    std::deque<Byte> window;
    for (std::size_t count = 0;; ++count) {
        const auto arrival = take_byte();
        if (!arrival) {
            fail_bytes(fmt::format("the pattern did not come{}; {} did", time_limit(),
                                   counted(count, "other byte")),
                       expected, {window.begin(), window.end()}, no_focus);
        }
        window.push_back(arrival->value);
        if (window.size() > kept) {
            window.pop_front();
        }
        if (window.size() >= expected.size() &&
            std::equal(expected.rbegin(), expected.rend(), window.rbegin(), fits)) {
            target.inbox.overflowed = false;
            check_not_early(skip, arrival->time,
                            {window.end() - std::ssize(expected), window.end()});
            return;
        }
    }
}

void Checker::check(const step::Silence& silence, bool read_next) {
    const std::deque<Inbox::Arrival>& unread = target.inbox.bytes;
    deadline = time_after(start, silence.time);
    target.run_to_news(start);
    if (!eventually([&] { return !unread.empty(); })) {
        return;
    }
    const Time came = unread.front().time;
    if (read_next && target.slack() > 0ns && came >= deadline - target.slack()) {
        return;
    }
    Pattern actual;
    read_on(actual, bytes_worth_showing);
    fail_bytes(came <= start
                   ? "there are unread bytes"
                   : fmt::format("a byte came {} into {} of silence", format_duration(came - start),
                                 format_duration(silence.time)),
               {}, actual, no_focus);
}

void Checker::check(const step::Warns& warns) {
    auto& warnings = target.inbox.warnings;
    if (!warns.code) {
        const auto counts = [&](const auto& entry) {
            return scenario_version_of(entry.first) <= where.version;
        };
        if (std::ranges::any_of(warnings, counts)) {
            throw CheckFailure("there are warnings", list_warnings(target.inbox));
        }
    } else if (!eventually([&] { return warnings.contains(*warns.code); })) {
        throw CheckFailure(fmt::format("no {} warning came{}", name_of(*warns.code), time_limit()),
                           list_warnings(target.inbox));
    } else if (--warnings[*warns.code].count == 0) {
        warnings.erase(*warns.code);
    }
}

void Checker::check(const step::Baud& baud) {
    if (!eventually([&] { return target.board()->baud() == baud.rate; })) {
        throw CheckFailure(fmt::format("the line runs at {} baud, not {}{}", target.board()->baud(),
                                       baud.rate, time_limit()));
    }
}

std::optional<Inbox::Arrival> Checker::take_byte() {
    std::deque<Inbox::Arrival>& unread = target.inbox.bytes;
    if (!eventually([&] { return !unread.empty(); })) {
        return std::nullopt;
    }
    const Inbox::Arrival arrival = unread.front();
    unread.pop_front();
    return arrival;
}

/// Reads what follows a wrong byte, so that the report can show the rest of the message.
void Checker::read_on(Pattern& actual, std::size_t count) {
    constexpr Duration longest_gap = 5ms;
    count = std::clamp(count, actual.size() + 3, actual.size() + limit::skip_pattern);
    while (actual.size() < count) {
        deadline = time_after(target.now(), longest_gap + target.slack());
        const auto arrival = take_byte();
        if (!arrival) {
            return;
        }
        actual.push_back(arrival->value);
    }
}

void Checker::check_not_early(const step::OfBytes& bytes, Time arrival,
                              const Pattern& actual) const {
    if (bytes.after > target.slack() && arrival + target.slack() < start + bytes.after) {
        fail_bytes(fmt::format("the bytes were in after {}, which is sooner than {}",
                               format_duration(std::max(arrival - start, 0ns)),
                               format_duration(bytes.after)),
                   bytes.pattern, actual, no_focus);
    }
}

void Checker::fail_bytes(const std::string& message, const Pattern& expected, const Pattern& actual,
                         std::size_t focus) const {
    throw CheckFailure(message,
                       compare_bytes(expected, actual, focus, plan.kit->controller, plan.settings));
}

}  // namespace vkit::scenario
