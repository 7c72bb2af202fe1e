#include "control/run_job.hpp"

#include <algorithm>
#include <thread>

#include "core/error.hpp"
#include "emulator/emulator.hpp"

namespace vkit {
namespace {

/// A job that is under way.
class ActiveJob {
public:
    ActiveJob(Emulator& emulator, RunJob job)
        : job_(std::move(job)),
          interruptions_(emulator.scheduler().interruptions()),
          end_(emulator.now() + std::min(job_.length, end_of_time - emulator.now())),
          ahead_(job_.speed == RunJob::Speed::paced ? end_ - emulator.now() : 0ns),
          reached_(emulator.now()) {
        if (job_.exact) {
            watch_ = std::make_shared<std::function<void()>>([until = job_.until, &emulator] {
                if (until(emulator)) {
                    emulator.scheduler().interrupt();
                }
            });
            emulator.scheduler().add_deadline_hook(watch_);
        }
        take_turn(emulator, emulator.now());
    }

    bool done() const { return done_; }
    /// Whether there is nothing to do until some wall time has passed.
    bool waiting() const { return waiting_; }
    Time reached() const { return reached_; }

    /// Accounts for the wall time since the last turn, and for what others ran in it, and takes
    /// the next.
    void go_on(Emulator& emulator) {
        const Duration away = WallClock::now() - left_at_;
        if (emulator.scheduler().interruptions() != interruptions_) {
            finish(emulator);
            return;
        }
        if (job_.speed == RunJob::Speed::paced) {
            const auto earned =
                std::chrono::duration<double>(away) * emulator.scheduler().pace.speed;
            ahead_ = earned >= ahead_ ? 0ns : ahead_ - std::chrono::ceil<Duration>(earned);
        } else if (!waiting_ && !emulator.lockstep().attached()) {
            end_ += std::min(emulator.now() - reached_, end_of_time - end_);
        }
        // If vkit itself was kept from running, so may the host have been.
        take_turn(emulator, reached_ + std::min(away, Pacer::longest_step));
    }

    void finish(Emulator& emulator) {
        done_ = true;
        reached_ = emulator.now();
        watch_.reset();
        emulator.lockstep().job_target = {};
        if (job_.finish) {
            job_.finish(emulator);
        }
    }

private:
    bool met(Emulator& emulator) const { return job_.until && job_.until(emulator); }

    /// A host in mid-command may be kept waiting until `fair`.
    void take_turn(Emulator& emulator, Time fair) {
        using enum Scheduler::Stop;
        if (met(emulator)) {
            finish(emulator);
            return;
        }
        emulator.lockstep().job_target = end_ - ahead_;
        const Scheduler::Stop stop = emulator.scheduler().hurry_toward(end_ - ahead_, fair);
        interruptions_ = emulator.scheduler().interruptions();
        waiting_ = stop == arrived || stop == awaiting_host;
        reached_ = emulator.now();
        left_at_ = WallClock::now();
        const bool cut_short = stop == interrupted && (!job_.until || emulator.scheduler().hit());
        if (cut_short || (stop == arrived && ahead_ == 0ns) || met(emulator)) {
            finish(emulator);
        }
    }

    RunJob job_;
    Scheduler::DeadlineHook watch_;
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

Time run_job(Requester& requester, const std::function<RunJob(Emulator&)>& start) {
    // A client may ask for something short, and leave without the reply.
    const WallTime sure_to_run_until = WallClock::now() + 1s;
    ActiveJob job =
        requester.ask([&](Emulator& emulator) { return ActiveJob(emulator, start(emulator)); });
    while (!job.done()) {
        if (job.waiting()) {
            std::this_thread::sleep_for(1ms);
        }
        if (WallClock::now() > sure_to_run_until && requester.gone()) {
            requester.with_emulator([&](Emulator& emulator) { job.finish(emulator); });
            throw Failure("the client has gone");
        }
        requester.with_emulator([&](Emulator& emulator) { job.go_on(emulator); });
    }
    return job.reached();
}

}  // namespace vkit
