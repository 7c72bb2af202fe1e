#include "kit_process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <sys/wait.h>

#include <array>
#include <csignal>
#include <fstream>
#include <nlohmann/json.hpp>
#include <thread>

#include "core/error.hpp"

namespace vkit::bench {

void write_all(const Descriptor& port, ByteSpan bytes) {
    if (::write(port.get(), bytes.data(), bytes.size()) != std::ssize(bytes)) {
        throw Failure("cannot write to the kit: " + os::last_error());
    }
}

std::size_t read_some(const Descriptor& port, std::span<Byte> buffer) {
    const ssize_t size = ::read(port.get(), buffer.data(), buffer.size());
    if (size <= 0) {
        throw Failure("the kit has gone");
    }
    return size;
}

bool readable(const Descriptor& port, std::chrono::milliseconds timeout) {
    pollfd request{port.get(), POLLIN, 0};
    return ::poll(&request, 1, static_cast<int>(timeout.count())) > 0;
}

KitProcess::KitProcess(const std::string& program, const std::vector<std::string>& options) {
    std::string folder = std::filesystem::temp_directory_path() / "vkit-bench-XXXXXX";
    if (::mkdtemp(folder.data()) == nullptr) {
        throw Failure("cannot make " + folder + ": " + os::last_error());
    }
    folder_ = folder;
    std::vector<std::string> words{program,          "run",       "--headless",       "--link",
                                   folder + "/port", "--control", folder + "/control"};
    words.insert(words.end(), options.begin(), options.end());

    try {
        const auto started = Clock::now();
        start(words);
        await_first_reply();
        time_to_first_reply_ = Clock::now() - started;
    } catch (...) {
        stop();
        throw;
    }
}

void KitProcess::start(std::vector<std::string> words) {
    std::vector<char*> arguments(words.size() + 1);
    std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });

    posix_spawn_file_actions_t actions;
    ::posix_spawn_file_actions_init(&actions);
    ::posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    ::posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    errno = ::posix_spawnp(&pid_, arguments[0], &actions, nullptr, arguments.data(), environ);
    ::posix_spawn_file_actions_destroy(&actions);
    if (errno != 0) {
        throw Failure("cannot run " + words[0] + ": " + os::last_error());
    }
}

void KitProcess::await_first_reply() {
    const auto deadline = Clock::now() + 10s;
    for (Byte answer = 0; answer != 0x61;) {
        if (Clock::now() > deadline) {
            throw Failure("the kit did not answer 01");
        }
        if (!port_) {
            std::this_thread::sleep_for(200us);
            port_ = Descriptor(::open((folder_ / "port").c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC));
        } else if (readable(port_, 1ms)) {
            read_some(port_, {&answer, 1});
        } else {
            write_all(port_, Bytes{0x01});  // again and again, because a booting kit is deaf
        }
    }
}

void KitProcess::stop() {
    if (pid_ > 0) {
        ::kill(pid_, SIGTERM);
        ::waitpid(pid_, nullptr, 0);
    }
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

void KitProcess::drain() const {
    std::array<Byte, 256> ignored;
    while (readable(port_, 100ms)) {
        read_some(port_, ignored);
    }
}

std::string KitProcess::call(const std::string& method) {
    if (!control_) {
        sockaddr_un address{AF_UNIX};
        (folder_ / "control").string().copy(address.sun_path, sizeof address.sun_path - 1);
        control_ = Descriptor(::socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0));
        if (::connect(control_.get(), reinterpret_cast<sockaddr*>(&address), sizeof address) != 0) {
            throw Failure("cannot reach the control socket: " + os::last_error());
        }
    }
    write_all(control_, bytes_of(R"({"jsonrpc":"2.0","id":1,"method":")" + method + "\"}\n"));
    std::string reply;
    for (std::array<Byte, 4096> chunk; !reply.ends_with('\n');) {
        reply.append(chunk.begin(), chunk.begin() + read_some(control_, chunk));
    }
    return reply;
}

Time KitProcess::virtual_time() {
    return Time(nlohmann::json::parse(call("status")).at("result").at("time_ns").get<Time::rep>());
}

std::vector<Time> KitProcess::sent_times() {
    const auto reply = nlohmann::json::parse(call("read"));
    const auto counts = reply.at("result").at("times_ns").get<std::vector<Time::rep>>();
    return {counts.begin(), counts.end()};
}

Duration KitProcess::cpu_time() const {
    clockid_t clock{};
    timespec used{};
    if (::clock_getcpuclockid(pid_, &clock) != 0 || ::clock_gettime(clock, &used) != 0) {
        throw Failure("cannot read the kit's CPU time");
    }
    return std::chrono::seconds(used.tv_sec) + Duration(used.tv_nsec);
}

double KitProcess::peak_megabytes() const {
    std::ifstream status("/proc/" + std::to_string(pid_) + "/status");
    for (std::string word; status >> word;) {
        if (double kibibytes = 0; word == "VmHWM:" && status >> kibibytes) {
            return kibibytes * 1024 / 1e6;
        }
    }
    throw Failure("cannot read the kit's memory use");
}

}  // namespace vkit::bench
