// A library for LD_PRELOAD. A pty has no modem lines, and many serial libraries fail when they find
// that out. This answers those four requests for the one terminal that VKIT_PORT names, and only
// after the kernel has declined them. CTS, DSR and CD are always on; DTR and RTS read back as they
// were set, and mean nothing to the kit.
//
// A pty also keeps the lock of TIOCEXCL after its last close, until vkit has noticed and lifted it.
// So this lifts it at the close itself, as a real port does.
#include <dlfcn.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdarg>
#include <cstdlib>

namespace {

constexpr int input_lines = TIOCM_CTS | TIOCM_DSR | TIOCM_CD;
constexpr int output_lines = TIOCM_DTR | TIOCM_RTS;

std::atomic<int> raised_outputs = output_lines;

// The descriptor that locked the port, and in which process: a child's close is not the last.
std::atomic<int> locking_fd = -1;
std::atomic<pid_t> locking_process = 0;

// No guarded statics, which would need the C++ runtime.
std::atomic<int (*)(int, unsigned long, ...)> next_ioctl = nullptr;
std::atomic<int (*)(int)> next_close = nullptr;

template <class Function>
Function found(std::atomic<Function>& next, const char* name) {
    if (next == nullptr) {
        next = reinterpret_cast<Function>(::dlsym(RTLD_NEXT, name));
    }
    return next;
}

/// close() may be called where dlsym() may not, as in a signal handler.
[[gnu::constructor]] void find_close_early() {
    found(next_close, "close");
}

/// Looks each time, because after a replug the link leads to another pty.
bool is_kit_port(int fd) {
    const char* path = std::getenv("VKIT_PORT");
    struct stat port = {};
    struct stat file = {};
    return path != nullptr && ::stat(path, &port) == 0 && ::fstat(fd, &file) == 0 &&
           S_ISCHR(port.st_mode) && port.st_dev == file.st_dev && port.st_ino == file.st_ino;
}

void answer(unsigned long request, int& lines) {
    if (request == TIOCMGET) {
        lines = input_lines | raised_outputs;
    } else if (request == TIOCMSET) {
        raised_outputs = lines & output_lines;
    } else if (request == TIOCMBIS) {
        raised_outputs |= lines & output_lines;
    } else {
        raised_outputs &= ~lines;
    }
}

}  // namespace

extern "C" int ioctl(int fd, unsigned long request, ...) noexcept {
    std::va_list arguments;
    va_start(arguments, request);
    void* argument = va_arg(arguments, void*);
    va_end(arguments);

    const int result = found(next_ioctl, "ioctl")(fd, request, argument);
    if (result == 0 && request == TIOCEXCL && is_kit_port(fd)) {
        locking_process = ::getpid();
        locking_fd = fd;
    }
    const bool about_lines =
        request == TIOCMGET || request == TIOCMSET || request == TIOCMBIS || request == TIOCMBIC;
    if (result == 0 || !about_lines || errno != ENOTTY || argument == nullptr) {
        return result;
    }
    if (!is_kit_port(fd)) {
        errno = ENOTTY;
        return result;
    }
    answer(request, *static_cast<int*>(argument));
    return 0;
}

extern "C" int close(int fd) {
    if (fd >= 0 && fd == locking_fd && ::getpid() == locking_process) {
        locking_fd = -1;
        if (is_kit_port(fd)) {
            ioctl(fd, TIOCNXCL, nullptr);
        }
    }
    return found(next_close, "close")(fd);
}

/// AddressSanitizer would refuse to start a host program that has any library preloaded.
// NOLINTNEXTLINE(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" const char* __asan_default_options() {
    return "verify_asan_link_order=0";
}
