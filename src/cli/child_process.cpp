#include "cli/child_process.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <system_error>

#include "core/error.hpp"

namespace vkit {
namespace {

std::vector<std::string> environment_with(const std::map<std::string, std::string>& variables) {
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

}  // namespace

ChildProcess::ChildProcess(std::vector<std::string> command,
                           const std::map<std::string, std::string>& variables) {
    std::signal(SIGCHLD, SIG_DFL);  // if it were ignored, the exit status would be lost

    // vkit ignores these two, and a child would inherit that.
    sigset_t ignored;
    sigemptyset(&ignored);
    sigaddset(&ignored, SIGPIPE);
    sigaddset(&ignored, SIGXFSZ);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &ignored);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);

    std::vector<std::string> environment = environment_with(variables);
    const int error =
        ::posix_spawnp(&id_, command.front().c_str(), nullptr, &attributes,
                       null_terminated(command).data(), null_terminated(environment).data());
    posix_spawnattr_destroy(&attributes);
    if (error != 0) {
        throw InputError("cannot run " + command.front() + ": " +
                         std::generic_category().message(error));
    }
}

void ChildProcess::signal(int number) {
    const std::lock_guard lock(mutex_);
    if (!ended_) {
        ::kill(id_, number);
    }
}

int ChildProcess::wait() {
    // Its number stays its own until it is reaped, so signal() can never hit a stranger.
    siginfo_t about{};
    while (::waitid(P_PID, id_, &about, WEXITED | WNOWAIT) != 0 && errno == EINTR) {
    }
    const std::lock_guard lock(mutex_);
    ended_ = true;
    ::waitpid(id_, nullptr, 0);
    constexpr int killed = 128;
    return about.si_code == CLD_EXITED ? about.si_status : killed + about.si_status;
}

}  // namespace vkit
