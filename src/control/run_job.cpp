#include "control/running.hpp"

#include <algorithm>
#include <thread>

#include "bench/bench.hpp"
#include "core/error.hpp"

namespace vkit {
namespace {

class Journey {
public:
    Journey(const std::vector<Leg>& legs, Gait gait) : legs_(legs), gait_(gait) {}

    bool done() const { return next_ == legs_.size() && !running_; }
    /// Whether there is nothing to do until some wall time has passed.
    bool resting() const { return resting_; }
    Time reached() const { return reached_; }

    void visit(Bench& bench) {
        const Duration away = WallClock::now() - left_at_;
        if (running_) {
            catch_up(bench, away);
        }
        while (!done()) {
            if (!running_) {
                begin(bench, legs_[next_++]);
            }
            if (!interrupted(bench) && !run(bench)) {
                break;
            }
            running_ = false;
        }
        reached_ = bench.now();
        left_at_ = WallClock::now();
    }

private:
    bool interrupted(Bench& bench) const { return interruptions_ != bench.clock().interruptions(); }

    void begin(Bench& bench, const Leg& leg) {
        if (leg.time > end_of_time - bench.now() && next_ == 1) {
            throw InputError("that is too long; virtual time ends after 200 years");
        }
        leg.action(bench);
        interruptions_ = interruptions_.value_or(bench.clock().interruptions());
        running_ = true;
        fair_ = bench.now();
        end_ = std::min(bench.now() + leg.time, end_of_time);
        ahead_ = gait_ == Gait::own_pace ? leg.time : 0ns;
    }

    /// Accounts for the wall time since the last visit, and for what others ran in it.
    void catch_up(Bench& bench, Duration away) {
        // If vkit itself was kept from running, so may the host have been.
        fair_ = reached_ + std::min(away, Pacer::longest_step);
        if (gait_ == Gait::own_pace) {
            const auto earned = std::chrono::duration<double>(away) * bench.clock().pace.speed;
            ahead_ = earned >= ahead_ ? 0ns : ahead_ - std::chrono::ceil<Duration>(earned);
        } else if (!resting_ && !interrupted(bench) && !bench.lockstep().attached()) {
            end_ += std::min(bench.now() - reached_, end_of_time - end_);
        }
    }

    /// Whether the leg is over.
    bool run(Bench& bench) {
        bench.lockstep().errand = end_ - ahead_;
        const Clock::Stop stop = bench.clock().hurry_toward(end_ - ahead_, fair_);
        const bool over =
            stop == Clock::Stop::interrupted || (stop == Clock::Stop::arrived && ahead_ == 0ns);
        resting_ = !over && stop != Clock::Stop::turn_over;
        return over;
    }

    const std::vector<Leg>& legs_;
    Gait gait_;
    std::size_t next_ = 0;
    std::optional<std::uint64_t> interruptions_;
    Time reached_{};
    WallTime left_at_;

    // The leg in hand.
    bool running_ = false;
    bool resting_ = false;
    Time end_{};
    /// How much of it the wall clock has yet to allow, at the kit's own pace.
    Duration ahead_{};
    /// How far a host in mid-command may be kept waiting.
    Time fair_{};
};

}  // namespace

Time run_legs(Requester& requester, const std::vector<Leg>& legs, Gait gait) {
    Journey journey(legs, gait);
    while (!journey.done()) {
        if (journey.resting()) {
            std::this_thread::sleep_for(1ms);
        }
        requester.with_bench([&](Bench& bench) { journey.visit(bench); });
    }
    return journey.reached();
}

}  // namespace vkit
