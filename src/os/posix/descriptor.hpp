#pragma once

#include <unistd.h>

#include <cerrno>
#include <string>
#include <system_error>
#include <utility>

#include "os/error.hpp"
#include "os/stream.hpp"

namespace vkit::os {

/// Owns a file descriptor.
class Descriptor {
public:
    explicit Descriptor(int fd = -1) : fd_(fd) {}
    Descriptor(Descriptor&& other) noexcept : fd_(other.release()) {}
    Descriptor& operator=(Descriptor other) noexcept {
        std::swap(fd_, other.fd_);
        return *this;
    }
    ~Descriptor() {
        if (fd_ >= 0) {
            ::close(fd_);
        }
    }

    int get() const { return fd_; }
    int release() { return std::exchange(fd_, -1); }
    explicit operator bool() const { return fd_ >= 0; }

private:
    int fd_;
};

/// A portable header keeps a descriptor as a wider number.
inline int fd_of(std::intptr_t handle) {
    return static_cast<int>(handle);
}

/// Why the last system call failed.
inline std::string last_error() {
    return std::generic_category().message(errno);
}

/// Passes on the result of a system call. Throws Error if that is negative.
template <class Result>
Result checked(Result result) {
    if (result < 0) {
        throw Error(last_error());
    }
    return result;
}

std::unique_ptr<Stream> stream_of(EventLoop& loop, Descriptor descriptor,
                                  Stream::Callbacks callbacks);

}  // namespace vkit::os
