#include "os/signals.hpp"

#include <fcntl.h>

#include <array>
#include <atomic>
#include <csignal>

#include "os/posix/descriptor.hpp"

namespace vkit::os {
namespace {

std::atomic<int> signals_in = -1;
std::atomic<int> signals_out = -1;

}  // namespace

void catch_stop_signals() {
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0) {
        throw Failure("cannot make a pipe: " + last_error());
    }
    signals_out = ends[0];
    signals_in = ends[1];
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
        struct sigaction action{};
        ::sigaction(number, nullptr, &action);
        if (number == SIGHUP && action.sa_handler == SIG_IGN) {
            continue;  // under nohup
        }
        action.sa_sigaction = [](int caught, siginfo_t* about, void* /*context*/) {
            StopListener::post({caught, caught == SIGINT && about->si_code == SI_KERNEL});
        };
        action.sa_flags = SA_SIGINFO | SA_RESTART;
        ::sigaction(number, &action, nullptr);
    }
}

void StopListener::post(StopSignal signal) {
    const int saved = errno;
    [[maybe_unused]] const ssize_t written = ::write(signals_in, &signal, sizeof signal);
    errno = saved;
}

StopSignal StopListener::take() {
    StopSignal signal;
    return ::read(signals_out, &signal, sizeof signal) > 0 ? signal : StopSignal{};
}

}  // namespace vkit::os
