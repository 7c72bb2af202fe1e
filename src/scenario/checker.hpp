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
class Checker {
public:
    Checker(const Plan& plan, const Step& step, Target& target, const RunContext& context,
            Outcome& outcome);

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
    void check(const step::Backlight& backlight);
    void check(const step::Level& level);
    void check(const step::Buzzer& buzzer);

private:
    /// Whether `condition` holds, now or by the deadline.
    template <class Condition>
    bool eventually(const Condition& condition) {
        while (!condition()) {
            if (target_->now() >= deadline_) {
                return false;
            }
            target_->run_to_news(deadline_);
        }
        return true;
    }

    /// " within 5ms", or nothing for a check that looks at once.
    std::string time_limit() const;

    std::optional<Inbox::Arrival> take_byte();
    void read_on(Pattern& actual, std::size_t count);
    void check_not_early(Time arrival, const Pattern& expected, const Pattern& actual) const;
    [[noreturn]] void fail_bytes(const std::string& message, const Pattern& expected,
                                 const Pattern& actual, std::size_t focus) const;

    Screen screen(int index) const { return target_->board()->screen(index); }
    bool eventually_shows(int index, const std::optional<Bitmap>& expected);
    void check_pixels(int index, const expect::Pixels& pixels);
    template <class Expectation>
    void check_screen(int index, const Expectation& expected);

    const Plan* plan_;
    const Step* step_;
    Target* target_;
    const RunContext* context_;
    Outcome* outcome_;
    Time start_;
    Time deadline_;
};

}  // namespace vkit::scenario
