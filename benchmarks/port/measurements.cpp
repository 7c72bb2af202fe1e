#include "measurements.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/timerfd.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <optional>

#include "core/error.hpp"
#include "kit_process.hpp"
#include "os/posix/tty.hpp"

namespace vkit::bench {
namespace {

using Samples = std::vector<Duration>;

double microseconds(Duration duration) {
    return std::chrono::duration<double, std::micro>(duration).count();
}

double percentile_us(Samples samples, std::size_t percent) {
    std::ranges::sort(samples);
    return microseconds(samples.at(samples.size() * percent / 100));
}

bool report(const std::string& what, double value, const char* unit,
            std::optional<double> limit = {}) {
    const bool met = !limit || value <= *limit;
    fmt::print("{:<44}{:>10.2f} {:<3}", what, value, unit);
    if (limit) {
        fmt::print("   at most {:.4g}{}", *limit, met ? "" : "   MISSED");
    }
    fmt::print("\n");
    return met;
}

/// The least that any pty server can do: another process that reads and writes back.
class BareEcho {
public:
    BareEcho() {
        const Descriptor master(::posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC));
        if (master && ::unlockpt(master.get()) == 0) {
            port_ = Descriptor(::open(::ptsname(master.get()), O_RDWR | O_NOCTTY | O_CLOEXEC));
        }
        pid_ = port_ && os::make_raw(port_.get(), 115200) ? ::fork() : -1;
        if (pid_ < 0) {
            throw Failure("cannot start the echo: " + os::last_error());
        }
        if (pid_ == 0) {
            port_ = Descriptor();
            for (Byte byte = 0;
                 ::read(master.get(), &byte, 1) == 1 && ::write(master.get(), &byte, 1) == 1;) {
            }
            ::_exit(0);
        }
    }
    BareEcho(const BareEcho&) = delete;
    BareEcho& operator=(const BareEcho&) = delete;
    ~BareEcho() {
        port_ = Descriptor();
        ::waitpid(pid_, nullptr, 0);
    }

    const Descriptor& port() const { return port_; }

private:
    Descriptor port_;
    pid_t pid_ = 0;
};

void time_round_trips(const Descriptor& port, int count, Samples& samples) {
    for (int trip = 0; trip < count; ++trip) {
        Byte byte = 0x01;
        const auto sent = Clock::now();
        write_all(port, {&byte, 1});
        read_some(port, {&byte, 1});
        samples.push_back(Clock::now() - sent);
    }
}

/// The wall-clock instant of virtual time 0. The quickest of many calls brackets it best; taking
/// the bracket's early end can only overstate lateness.
Clock::time_point find_epoch(KitProcess& kit) {
    Duration quickest = Duration::max();
    Clock::time_point epoch;
    for (int call = 0; call < 200; ++call) {
        const auto asked = Clock::now();
        const Time now = kit.virtual_time();
        if (const Duration taken = Clock::now() - asked; taken < quickest) {
            quickest = taken;
            epoch = asked - now;
        }
    }
    return epoch;
}

/// An image upload is 514 bytes, one at each tick.
constexpr std::size_t upload_size = 514;
constexpr Duration tick = 500us;

void time_upload(KitProcess& kit, Samples& samples) {
    const Clock::time_point epoch = find_epoch(kit);
    std::vector<Clock::time_point> arrivals;
    write_all(kit.port(), parse_bytes(R"(29 52 "0001")"));
    for (std::array<Byte, upload_size> buffer; arrivals.size() < upload_size;) {
        const std::size_t count = read_some(kit.port(), buffer);
        arrivals.insert(arrivals.end(), count, Clock::now());
    }
    const std::vector<Time> sent = kit.sent_times();
    for (std::size_t index = 0; index < upload_size; ++index) {
        samples.push_back(arrivals[index] - (epoch + sent.at(index)));
    }
}

void time_bare_timer(Samples& samples) {
    const Descriptor timer(::timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC));
    const auto start = Clock::now();
    for (std::size_t count = 1; count <= upload_size; ++count) {
        const auto due = start + static_cast<int>(count) * tick;
        const Duration since_boot = due.time_since_epoch();
        const itimerspec setting{.it_value = {since_boot / 1s, (since_boot % 1s).count()}};
        ::timerfd_settime(timer.get(), TFD_TIMER_ABSTIME, &setting, nullptr);
        std::array<Byte, 8> expirations;
        read_some(timer, expirations);
        samples.push_back(Clock::now() - due);
    }
}

/// Reads whatever the kit sends, as a host would.
void listen_for(const KitProcess& kit, Duration duration) {
    std::array<Byte, 256> ignored;
    for (const auto end = Clock::now() + duration; Clock::now() < end;) {
        if (readable(kit.port(), 50ms)) {
            read_some(kit.port(), ignored);
        }
    }
}

bool measure_load_of(const Plan& plan, const std::string& state,
                     const std::vector<std::string>& options, double cpu_limit) {
    const KitProcess kit(plan.program, options);
    listen_for(kit, 100ms);
    const auto started = Clock::now();
    const Duration used_before = kit.cpu_time();
    listen_for(kit, plan.duration);
    const double share =
        microseconds(kit.cpu_time() - used_before) / microseconds(Clock::now() - started);
    const bool frugal = report("CPU, " + state, 100 * share, "%", cpu_limit);
    return report("peak memory, " + state, kit.peak_megabytes(), "MB", 40) && frugal;
}

}  // namespace

bool measure_round_trip(const Plan& plan) {
    const BareEcho echo;
    const KitProcess kit(plan.program, {"--blank", "--fast-link"});
    kit.drain();
    Samples bare;
    Samples ours;
    // In turns, so that both meet the same scheduling and the same neighbours.
    for (int turn = 0; turn < 100; ++turn) {
        time_round_trips(echo.port(), 200, bare);
        time_round_trips(kit.port(), 200, ours);
    }
    report("round trip, bare pty echo, median", percentile_us(bare, 50), "us");
    report("round trip, 01 with --fast-link, median", percentile_us(ours, 50), "us");
    return report("round trip, ratio", percentile_us(ours, 50) / percentile_us(bare, 50), "x", 2);
}

bool measure_lateness(const Plan& plan) {
    KitProcess kit(plan.program, {"--blank"});
    kit.drain();
    kit.sent_times();
    Samples bare;
    Samples ours;
    for (const auto end = Clock::now() + plan.duration; bare.empty() || Clock::now() < end;) {
        time_bare_timer(bare);
        time_upload(kit, ours);
    }
    const double bare_p99 = percentile_us(bare, 99);
    report("lateness, bare timer, median", percentile_us(bare, 50), "us");
    report("lateness, bare timer, p99", bare_p99, "us");
    const bool prompt = report("lateness, byte, median", percentile_us(ours, 50), "us", 200);
    return report("lateness, byte, p99", percentile_us(ours, 99), "us", bare_p99 + 1000) && prompt;
}

bool measure_drift(const Plan& plan) {
    KitProcess kit(plan.program, {});
    const Clock::time_point epoch = find_epoch(kit);
    listen_for(kit, plan.duration);
    const Duration drift = std::chrono::abs(find_epoch(kit) - epoch);
    return report("drift after " + format_duration(plan.duration), microseconds(drift), "us", 1000);
}

bool measure_start(const Plan& plan) {
    Samples samples(11);
    std::ranges::generate(samples,
                          [&] { return KitProcess(plan.program, {}).time_to_first_reply(); });
    return report("start to first reply, median", percentile_us(samples, 50) / 1000, "ms", 100);
}

bool measure_load(const Plan& plan) {
    const bool idle = measure_load_of(plan, "idle", {"--blank"}, 0.5);
    return measure_load_of(plan, "animating", {}, 2) && idle;
}

}  // namespace vkit::bench
