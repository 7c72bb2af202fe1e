#include "ui/platform/zenity.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>

namespace vkit::ui {

Zenity::Zenity(std::vector<std::string> options) {
    options.insert(options.begin(), {"zenity", "--file-selection"});
    std::vector<char*> words;
    words.reserve(options.size() + 1);
    for (std::string& option : options) {
        words.push_back(option.data());
    }
    words.push_back(nullptr);

    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC | O_NONBLOCK) != 0) {
        return;
    }
    pipe_ = ends[0];

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    // The dialog must not keep the port or the flash file's lock alive.
    posix_spawn_file_actions_addclosefrom_np(&actions, STDERR_FILENO + 1);
    if (posix_spawnp(&child_, words[0], &actions, nullptr, words.data(), environ) == 0) {
        state_ = State::open;
    }
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
}

Zenity::~Zenity() {
    if (state_ == State::open) {
        kill(child_, SIGKILL);
        waitpid(child_, nullptr, 0);
    }
    if (pipe_ >= 0) {
        close(pipe_);
    }
}

Zenity::State Zenity::poll() {
    int status = -1;
    if (state_ != State::open || waitpid(child_, &status, WNOHANG) == 0) {
        return state_;
    }
    std::array<char, 4096> buffer{};
    for (ssize_t count = 0; (count = read(pipe_, buffer.data(), buffer.size())) > 0;) {
        output_.append(buffer.data(), count);
    }
    if (output_.ends_with('\n')) {
        output_.pop_back();
    }
    const int code = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
    state_ = code == 0 && !output_.empty() ? State::chosen
             : code == 1                   ? State::cancelled
                                           : State::unavailable;
    return state_;
}

}  // namespace vkit::ui
