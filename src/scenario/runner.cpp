#include "scenario/runner.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenario/checker.hpp"

namespace vkit::scenario {
namespace {

/// Goes through a part's steps. Each take() does one kind of step.
class StepRunner {
public:
    StepRunner(const Plan& plan, Target& target, const RunContext& context, Outcome& outcome)
        : plan_(plan), target_(target), context_(context), outcome_(outcome) {}

    void run() {
        for (; index_ < steps().size(); ++index_) {
            if (context_.on_step) {
                context_.on_step(step());
            }
            std::visit([this](const auto& what) { take(what); }, step().what);
        }
    }

    /// Fills in the outcome for a failure of the step in hand.
    void fail(const std::string& message, const std::string& details) {
        outcome_.status = Outcome::Status::failed;
        outcome_.line = step().where.top_line;
        outcome_.message = plan_.part.describe(step().where) + ": " + message;
        outcome_.details = details;
        for (const Pass& pass : passes_) {
            outcome_.details += fmt::format("  in pass {} of the repeat at line {}\n", pass.number,
                                            steps()[pass.repeat].where.line);
        }
        const std::vector<TrafficRow> rows = target_.traffic();
        outcome_.details += rows.empty() ? "" : "  traffic just before:\n";
        for (const TrafficRow& row : rows) {
            outcome_.details += "  " + format_row(row) + "\n";
        }
    }

private:
    struct Pass {
        std::size_t repeat = 0;
        int number = 1;
    };

    const std::vector<Step>& steps() const { return plan_.part.steps; }
    const Step& step() const { return steps()[index_]; }

    template <class What>
    void take(const What& what) {
        if constexpr (step::GivesInput<What>) {
            target_.apply(what);
        } else if (target_.board() != nullptr) {
            check(what);
        } else {
            ++outcome_.checks_skipped;
        }
    }

    void check(const auto& what, auto... more) {
        Checker{plan_, step().where, target_, context_, outcome_, what.within}.check(what, more...);
        ++outcome_.checks_passed;
    }

    void take(const step::Expect& expect) { check(expect); }
    void take(const step::SkipTo& skip) { check(skip); }

    void take(const step::Silence& silence) {
        const Step& next = steps()[std::min(index_ + 1, steps().size() - 1)];
        check(silence, next.as<step::Expect>() != nullptr || next.as<step::SkipTo>() != nullptr);
    }

    void take(const step::Baud& baud) {
        if (target_.board() != nullptr) {
            check(baud);
        } else {
            target_.set_baud(baud.rate);
        }
    }

    void take(const step::Wait& wait) { target_.run_until(time_after(target_.now(), wait.time)); }

    void take(const step::At& at) {
        if (target_.board() != nullptr && target_.now() > at.time) {
            throw CheckFailure(fmt::format("it is already {}, which is later than {}",
                                           format_duration(target_.now()),
                                           format_duration(at.time)));
        }
        target_.run_until(at.time);
    }

    void take(const step::Discard& /*discard*/) {
        target_.run_until(target_.now());
        target_.inbox = {};
    }

    void take(const step::Snapshot& snapshot) { target_.snapshot(snapshot.name); }
    void take(const step::Restore& restore) { target_.restore(restore.name); }
    void take(const step::Repeat& /*repeat*/) { passes_.push_back({index_}); }

    void take(const step::EndRepeat& /*end*/) {
        Pass& pass = passes_.back();
        if (pass.number++ < steps()[pass.repeat].as<step::Repeat>()->count) {
            index_ = pass.repeat;
        } else {
            passes_.pop_back();
        }
    }

    const Plan& plan_;
    Target& target_;
    const RunContext& context_;
    Outcome& outcome_;
    std::size_t index_ = 0;
    std::vector<Pass> passes_;
};

}  // namespace

std::string Outcome::name() const {
    return file.string() + (part_line == 0 ? "" : fmt::format(":{}", part_line)) +
           (kit.empty() ? "" : " (" + kit + ")");
}

Outcome run_plan(const Plan& plan, Target& target, const RunContext& context) {
    Outcome outcome;
    StepRunner runner(plan, target, context, outcome);
    try {
        runner.run();
        if (outcome.checks_passed == 0) {
            throw Skipped("none of its checks can be made on a physical kit");
        }
    } catch (const Skipped& skipped) {
        outcome.status = Outcome::Status::skipped;
        outcome.message = skipped.what();
    } catch (const CheckFailure& failure) {
        runner.fail(failure.what(), failure.details);
    } catch (const Failure& failure) {
        runner.fail(failure.what(), "");
    } catch (const InputError& error) {
        runner.fail(error.what(), "");
    }
    return outcome;
}

}  // namespace vkit::scenario
