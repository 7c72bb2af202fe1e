#pragma once

#include "checks/screen_checks.hpp"
#include "core/error.hpp"
#include "scenario/runner.hpp"

namespace vkit::scenario {

/// A check that did not pass. what() is one line.
class CheckFailure : public Failure {
public:
    explicit CheckFailure(const std::string& message, std::string more_lines = "")
        : Failure(message), details(std::move(more_lines)) {}

    std::string details;
};

/// The time that lies `duration` after `time`. Throws Failure past the end of virtual time.
Time time_after(Time time, Duration duration);

/// Makes the check of one step, letting time pass as the step allows. Throws CheckFailure.
struct Checker {
    const Plan& plan;
    const Location& where;
    Target& target;
    const RunContext& context;
    Outcome& outcome;
    Duration within;
    Time start = target.now();
    Time deadline = time_after(start, within + target.slack());

    // check_wire.cpp
    void check(const step::Expect& expect);
    void check(const step::SkipTo& skip);
    /// `read_next` says that the next step takes bytes.
    void check(const step::Silence& silence, bool read_next);
    void check(const step::Warns& warns);
    void check(const step::Baud& baud);

    // check_panel.cpp. These need a board.
    void check(const step::ShowsFile& shows);
    void check(const step::ShowsRows& shows);
    void check(const step::ShowsOnly& shows);
    void check(const step::Reads& reads);
    void check(const step::Glows& glows);
    void check(const step::HasLevel& level);
    void check(const step::Buzzes& buzzes);

private:
    /// Whether `condition` holds, now or by the deadline.
    template <class Condition>
    bool eventually(const Condition& condition) {
        while (!condition()) {
            if (target.now() >= deadline) {
                return false;
            }
            target.run_to_news(deadline);
        }
        return true;
    }

    /// " within 5ms", or nothing for a check that looks at once.
    std::string time_limit() const;

    std::optional<Inbox::Arrival> take_byte();
    void read_on(Pattern& actual, std::size_t count);
    void check_not_early(const step::OfBytes& bytes, Time arrival, const Pattern& actual) const;
    [[noreturn]] void fail_bytes(const std::string& message, const Pattern& expected,
                                 const Pattern& actual, std::size_t focus) const;

    Screen screen(int index) const { return target.board()->screen(index); }
    void check_pixels(int index, const expect::Pixels& pixels);
    void check_screen(int index, const auto& expectation);
};

}  // namespace vkit::scenario
