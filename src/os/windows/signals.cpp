#include "os/signals.hpp"

#include <csignal>

#include "os/windows/win32.hpp"

namespace vkit::os {
namespace {

HANDLE signals_in = nullptr;
HANDLE signals_out = nullptr;

}  // namespace

void catch_stop_signals() {
    // Every program on the console gets these events.
    const auto on_console_event = [](DWORD event) -> BOOL {
        const bool typed = event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT;
        StopListener::post({typed ? SIGINT : SIGTERM, true});
        if (!typed) {
            // The console is closing, and a return would end the program at once.
            ::Sleep(INFINITE);
        }
        return TRUE;
    };
    checked(::CreatePipe(&signals_out, &signals_in, nullptr, 0));
    checked(::SetConsoleCtrlHandler(on_console_event, TRUE));
}

void StopListener::post(StopSignal signal) {
    DWORD size = 0;
    ::WriteFile(signals_in, &signal, sizeof signal, &size, nullptr);
}

StopSignal StopListener::take() {
    StopSignal signal;
    DWORD size = 0;
    return ::ReadFile(signals_out, &signal, sizeof signal, &size, nullptr) ? signal : StopSignal{};
}

}  // namespace vkit::os
