// A library for LD_PRELOAD. A pty has no modem lines, and many serial libraries fail when they find
// that out. This answers those four requests for the one terminal that VKIT_PORT names, and only
// after the kernel has declined them. CTS, DSR and CD are always on; DTR and RTS read back as they
// were set, and mean nothing to the kit.
#include <dlfcn.h>
#include <sys/ioctl.h>
#include <sys/stat.h>

#include <atomic>
#include <cerrno>
#include <cstdarg>
#include <cstdlib>

namespace {

constexpr int input_lines = TIOCM_CTS | TIOCM_DSR | TIOCM_CD;
constexpr int output_lines = TIOCM_DTR | TIOCM_RTS;

std::atomic<int> raised_outputs = output_lines;

using Ioctl = int (*)(int, unsigned long, ...);

Ioctl next_ioctl() {
    // No guarded static, which would need the C++ runtime.
    static constinit std::atomic<Ioctl> next = nullptr;
    if (next == nullptr) {
        next = reinterpret_cast<Ioctl>(::dlsym(RTLD_NEXT, "ioctl"));
    }
    return next;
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

    const int result = next_ioctl()(fd, request, argument);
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

/// AddressSanitizer would refuse to start a host program that has any library preloaded.
// NOLINTNEXTLINE(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" const char* __asan_default_options() {
    return "verify_asan_link_order=0";
}
