#include "control/run_job.hpp"

#include <algorithm>
#include <thread>

#include "bench/bench.hpp"
#include "core/error.hpp"

namespace vkit {
namespace {

/// A job that is under way.
class ActiveJob {
public:
    ActiveJob(Bench& bench, RunJob job)
        : job_(std::move(job)),
          interruptions_(bench.clock().interruptions()),
          end_(bench.now() + std::min(job_.length, end_of_time - bench.now())),
          ahead_(job_.speed == RunJob::Speed::paced ? end_ - bench.now() : 0ns),
          reached_(bench.now()) {
        if (job_.exact) {
            watch_ = std::make_shared<std::function<void()>>([until = job_.until, &bench] {
                if (until(bench)) {
                    bench.clock().interrupt();
                }
            });
            bench.clock().add_lookout(watch_);
        }
        take_turn(bench, bench.now());
    }

    bool done() const { return done_; }
    /// Whether there is nothing to do until some wall time has passed.
    bool waiting() const { return waiting_; }
    Time reached() const { return reached_; }

    /// Accounts for the wall time since the last turn, and for what others ran in it, and takes
    /// the next.
    void go_on(Bench& bench) {
        const Duration away = WallClock::now() - left_at_;
        if (bench.clock().interruptions() != interruptions_) {
            finish(bench);
            return;
        }
        if (job_.speed == RunJob::Speed::paced) {
            const auto earned = std::chrono::duration<double>(away) * bench.clock().pace.speed;
            ahead_ = earned >= ahead_ ? 0ns : ahead_ - std::chrono::ceil<Duration>(earned);
        } else if (!waiting_ && !bench.lockstep().attached()) {
            end_ += std::min(bench.now() - reached_, end_of_time - end_);
        }
        // If vkit itself was kept from running, so may the host have been.
        take_turn(bench, reached_ + std::min(away, Pacer::longest_step));
    }

    void finish(Bench& bench) {
        done_ = true;
        reached_ = bench.now();
        watch_.reset();
        bench.lockstep().job_target = {};
        if (job_.finish) {
            job_.finish(bench);
        }
    }

private:
    bool met(Bench& bench) const { return job_.until && job_.until(bench); }

    /// A host in mid-command may be kept waiting until `fair`.
    void take_turn(Bench& bench, Time fair) {
        using enum Clock::Stop;
        if (met(bench)) {
            finish(bench);
            return;
        }
        bench.lockstep().job_target = end_ - ahead_;
        const Clock::Stop stop = bench.clock().hurry_toward(end_ - ahead_, fair);
        interruptions_ = bench.clock().interruptions();
        waiting_ = stop == arrived || stop == awaiting_host;
        reached_ = bench.now();
        left_at_ = WallClock::now();
        const bool cut_short = stop == interrupted && (!job_.until || bench.clock().hit());
        if (cut_short || (stop == arrived && ahead_ == 0ns) || met(bench)) {
            finish(bench);
        }
    }

    RunJob job_;
    Clock::Lookout watch_;
    std::uint64_t interruptions_;
    Time end_;
    /// How much of a paced job the wall clock has yet to allow.
    Duration ahead_;
    Time reached_;
    WallTime left_at_;
    bool waiting_ = false;
    bool done_ = false;
};

}  // namespace

Time run_job(Requester& requester, const std::function<RunJob(Bench&)>& start) {
    // A client may ask for something short, and leave without the reply.
    const WallTime sure_to_run_until = WallClock::now() + 1s;
    ActiveJob job = requester.ask([&](Bench& bench) { return ActiveJob(bench, start(bench)); });
    while (!job.done()) {
        if (job.waiting()) {
            std::this_thread::sleep_for(1ms);
        }
        if (WallClock::now() > sure_to_run_until && requester.gone()) {
            requester.with_bench([&](Bench& bench) { job.finish(bench); });
            throw Failure("the client has gone");
        }
        requester.with_bench([&](Bench& bench) { job.go_on(bench); });
    }
    return job.reached();
}

}  // namespace vkit
