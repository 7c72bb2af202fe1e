#include "cli/stop_signals.hpp"

#include <fcntl.h>

#include <array>
#include <atomic>
#include <csignal>

#include "core/error.hpp"

namespace vkit {
namespace {

std::atomic<int> signal_pipe = -1;

/// Number 0 ends the listener.
void post_signal(int number, bool from_terminal) {
    const int saved = errno;
    const std::array<int, 2> message{number, from_terminal ? 1 : 0};
    [[maybe_unused]] const ssize_t written = ::write(signal_pipe, message.data(), sizeof message);
    errno = saved;
}

void on_stop_signal(int number, siginfo_t* about, void* /*context*/) {
    post_signal(number, number == SIGINT && about->si_code == SI_KERNEL);
}

}  // namespace

StopSignals::StopSignals() {
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0) {
        throw Failure("cannot make a pipe: " + pty::last_error());
    }
    pipe_output_ = pty::Descriptor(ends[0]);
    pipe_input_ = pty::Descriptor(ends[1]);
    signal_pipe = pipe_input_.get();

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

StopSignals::~StopSignals() {
    signal_pipe = -1;
}

StopSignals::Listener::Listener(const StopSignals& signals, Handler handler)
    : thread_([pipe = signals.pipe_output_.get(), handler = std::move(handler)] {
          std::array<int, 2> message{};
          while (::read(pipe, message.data(), sizeof message) > 0 && message[0] != 0) {
              handler({message[0], message[1] != 0});
          }
      }) {}

StopSignals::Listener::~Listener() {
    post_signal(0, false);
    thread_.join();
}

}  // namespace vkit
