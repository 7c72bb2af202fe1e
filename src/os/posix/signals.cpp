#include "os/signals.hpp"

#include <array>
#include <atomic>
#include <csignal>

#include "os/posix/descriptor.hpp"

namespace vkit::os {
namespace {

// A pipe that is never closed, since a signal may come at any time. asio's signal_set would not
// tell who sent one.
std::atomic<int> signals_in = -1;
std::atomic<int> signals_out = -1;

using SignalMessage = std::array<int, 2>;

/// Number 0 ends the listener.
void post_signal(int number, bool from_terminal) {
    const int saved = errno;
    const SignalMessage message{number, from_terminal ? 1 : 0};
    [[maybe_unused]] const ssize_t written = ::write(signals_in, message.data(), sizeof message);
    errno = saved;
}

void on_stop_signal(int number, siginfo_t* about, void* /*context*/) {
    post_signal(number, number == SIGINT && about->si_code == SI_KERNEL);
}

}  // namespace

void catch_stop_signals() {
    Pipe pipe;
    signals_in = pipe.input.release();
    signals_out = pipe.output.release();
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
        struct sigaction action{};
        ::sigaction(number, nullptr, &action);
        if (number == SIGHUP && action.sa_handler == SIG_IGN) {
            continue;  // under nohup
        }
        action.sa_sigaction = on_stop_signal;
        action.sa_flags = SA_SIGINFO | SA_RESTART;
        ::sigaction(number, &action, nullptr);
    }
}

StopListener::StopListener(std::function<void(StopSignal)> handler)
    : thread_([handler = std::move(handler)] {
          SignalMessage message{};
          while (::read(signals_out, message.data(), sizeof message) > 0 && message[0] != 0) {
              handler({message[0], message[1] != 0});
          }
      }) {}

StopListener::~StopListener() {
    post_signal(0, false);
    thread_.join();
}

}  // namespace vkit::os
