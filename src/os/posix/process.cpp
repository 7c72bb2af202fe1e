#include "os/process.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <mutex>
#include <sstream>
#include <system_error>

#include "core/error.hpp"

namespace vkit::os {
namespace {

constexpr std::array ignored_signals{SIGPIPE, SIGXFSZ};

std::vector<std::string> environment_with(const Variables& variables) {
    std::vector<std::string> entries;
    for (char** entry = environ; *entry != nullptr; ++entry) {
        const std::string text = *entry;
        if (!variables.contains(text.substr(0, text.find('=')))) {
            entries.push_back(text);
        }
    }
    for (const auto& [name, value] : variables) {
        entries.emplace_back(name).append("=").append(value);
    }
    return entries;
}

std::vector<char*> null_terminated(std::vector<std::string>& words) {
    std::vector<char*> pointers;
    pointers.reserve(words.size() + 1);
    for (std::string& word : words) {
        pointers.push_back(word.data());
    }
    pointers.push_back(nullptr);
    return pointers;
}

/// Every process, under its parent.
std::multimap<pid_t, pid_t> children_by_parent() {
    std::multimap<pid_t, pid_t> children;
    std::error_code unreadable;
    for (const auto& entry : std::filesystem::directory_iterator("/proc", unreadable)) {
        // "ID (NAME) STATE PARENT ...", where the name may hold anything.
        std::ostringstream stat;
        stat << std::ifstream(entry.path() / "stat").rdbuf();
        const std::string text = stat.str();
        pid_t id = 0;
        char state = 0;
        pid_t parent = 0;
        if (std::istringstream(entry.path().filename().string()) >> id &&
            std::istringstream(text.substr(text.rfind(')') + 1)) >> state >> parent) {
            children.emplace(parent, id);
        }
    }
    return children;
}

/// A process group would be simpler, but would take the child away from the terminal.
void signal_family(pid_t eldest, int number) {
    std::multimap<pid_t, pid_t> children = children_by_parent();
    for (std::vector<pid_t> family{eldest}; !family.empty();) {
        const pid_t id = family.back();
        family.pop_back();
        ::kill(id, number);
        while (const auto child = children.extract(id)) {
            family.push_back(child.mapped());
        }
    }
}

}  // namespace

std::vector<std::string> start_program(int argc, char** argv) {
    for (const int number : ignored_signals) {
        std::signal(number, SIG_IGN);
    }
    return {argv + 1, argv + argc};
}

struct ChildProcess::State {
    /// `send` acts as kill() does.
    template <class Send>
    void signal(Send send, int number) {
        const std::lock_guard lock(mutex);
        if (!ended) {
            send(id, number);
        }
    }

    std::mutex mutex;
    pid_t id = 0;
    bool ended = false;
};

ChildProcess::ChildProcess(std::vector<std::string> command, const Variables& variables)
    : state_(std::make_unique<State>()) {
    std::signal(SIGCHLD, SIG_DFL);  // if it were ignored, the exit status would be lost

    // Otherwise the child would go on ignoring them.
    sigset_t ignored;
    sigemptyset(&ignored);
    for (const int number : ignored_signals) {
        sigaddset(&ignored, number);
    }
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &ignored);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);

    std::vector<std::string> environment = environment_with(variables);
    const int error =
        ::posix_spawnp(&state_->id, command.front().c_str(), nullptr, &attributes,
                       null_terminated(command).data(), null_terminated(environment).data());
    posix_spawnattr_destroy(&attributes);
    if (error != 0) {
        throw InputError("cannot run " + command.front() + ": " +
                         std::generic_category().message(error));
    }
}

ChildProcess::~ChildProcess() = default;

void ChildProcess::pass_on(StopSignal signal) {
    state_->signal(::kill, signal.number);
}

void ChildProcess::ask_to_stop() {
    state_->signal(signal_family, SIGTERM);
}

void ChildProcess::kill() {
    state_->signal(signal_family, SIGKILL);
}

int ChildProcess::wait() {
    // Its number stays its own until it is reaped, so a signal can never hit a stranger.
    const pid_t id = state_->id;
    siginfo_t about{};
    while (::waitid(P_PID, id, &about, WEXITED | WNOWAIT) != 0 && errno == EINTR) {
    }
    const std::lock_guard lock(state_->mutex);
    state_->ended = true;
    ::waitpid(id, nullptr, 0);
    return about.si_code == CLD_EXITED ? about.si_status : killed_status + about.si_status;
}

}  // namespace vkit::os
