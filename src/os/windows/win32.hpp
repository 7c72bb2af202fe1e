// What the sources for Windows share: handles, errors and wide text.
#pragma once

#include <windows.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "os/error.hpp"

namespace vkit::os {

/// Owns a handle. Both of the values that Windows gives for none count as none.
class Handle {
public:
    explicit Handle(HANDLE handle = nullptr)
        : handle_(handle == INVALID_HANDLE_VALUE ? nullptr : handle) {}
    Handle(Handle&& other) noexcept : handle_(other.release()) {}
    Handle& operator=(Handle other) noexcept {
        std::swap(handle_, other.handle_);
        return *this;
    }
    ~Handle() {
        if (handle_ != nullptr) {
            ::CloseHandle(handle_);
        }
    }

    HANDLE get() const { return handle_; }
    HANDLE release() { return std::exchange(handle_, nullptr); }
    explicit operator bool() const { return handle_ != nullptr; }

private:
    HANDLE handle_;
};

/// A portable header keeps a handle as a number.
inline HANDLE handle_of(std::intptr_t handle) {
    return reinterpret_cast<HANDLE>(handle);  // NOLINT(performance-no-int-to-ptr)
}

std::wstring widen(std::string_view utf8);
std::string narrow(std::wstring_view utf16);

/// The system's words for an error, with no full stop.
std::string last_error(DWORD code = ::GetLastError());

/// Passes on the result of a system call. Throws Error if that is false, or no handle.
template <class Result>
Result checked(Result result) {
    if (!result) {
        throw Error(last_error());
    }
    return result;
}

/// An event that stays set until it is reset. Throws Error.
Handle make_event();

inline bool is_set(HANDLE event) {
    return ::WaitForSingleObject(event, 0) == WAIT_OBJECT_0;
}

/// Waits for `event`, or for `cutoff` if there is one. True if `event` is set.
bool wait_for(HANDLE event, HANDLE cutoff);

/// Security attributes that let only this user in.
class OwnerOnly {
public:
    /// Throws Error.
    OwnerOnly();
    OwnerOnly(const OwnerOnly&) = delete;
    OwnerOnly& operator=(const OwnerOnly&) = delete;
    ~OwnerOnly() { ::LocalFree(attributes_.lpSecurityDescriptor); }

    SECURITY_ATTRIBUTES* get() { return &attributes_; }

private:
    SECURITY_ATTRIBUTES attributes_{.nLength = sizeof(SECURITY_ATTRIBUTES)};
};

/// Throws Error.
bool is_owned_by_this_user(HANDLE object);

}  // namespace vkit::os
