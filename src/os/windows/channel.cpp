// Named pipes.
#include "os/channel.hpp"

#include <algorithm>
#include <filesystem>

#include "os/windows/win32.hpp"

namespace vkit::os {
namespace {

constexpr std::string_view pipe_folder = R"(\\.\pipe\)";

struct PipeResult {
    DWORD error = ERROR_SUCCESS;
    DWORD size = 0;
};

/// Calls start(OVERLAPPED*), and waits for its end. `cutoff` aborts it, and may be null.
template <class Start>
PipeResult complete(HANDLE pipe, const Handle& done, HANDLE cutoff, Start start) {
    OVERLAPPED operation{.hEvent = done.get()};
    if (!start(&operation)) {
        if (const DWORD error = ::GetLastError(); error != ERROR_IO_PENDING) {
            return {error};
        }
        if (!wait_for(done.get(), cutoff)) {
            ::CancelIoEx(pipe, &operation);
        }
    }
    PipeResult result;
    if (!::GetOverlappedResult(pipe, &operation, &result.size, TRUE)) {
        result.error = ::GetLastError();
    }
    return result;
}

class PipeChannel final : public Channel {
public:
    PipeChannel(Handle pipe, HANDLE cutoff) : pipe_(std::move(pipe)), cutoff_(cutoff) {}

    std::string_view read(std::span<char> buffer) override {
        PipeResult result;
        // A client can write nothing, which is not the end.
        while (result.size == 0 && result.error == ERROR_SUCCESS && !cut_off()) {
            result = complete(pipe_.get(), has_read_, cutoff_, [&](OVERLAPPED* operation) {
                return ::ReadFile(pipe_.get(), buffer.data(), static_cast<DWORD>(buffer.size()),
                                  nullptr, operation);
            });
        }
        return {buffer.data(), result.size};
    }

    void write(std::string_view text) override {
        const DWORD error =
            complete(pipe_.get(), has_written_, cutoff_, [&](auto* operation) {
                return ::WriteFile(pipe_.get(), text.data(), static_cast<DWORD>(text.size()),
                                   nullptr, operation);
            }).error;
        if (error != ERROR_SUCCESS && error != ERROR_OPERATION_ABORTED) {
            throw Error(last_error(error));
        }
    }

    bool gone() const override {
        return cut_off() || !::PeekNamedPipe(pipe_.get(), nullptr, 0, nullptr, nullptr, nullptr);
    }

private:
    bool cut_off() const { return cutoff_ != nullptr && is_set(cutoff_); }

    Handle pipe_;
    HANDLE cutoff_;
    Handle has_read_ = make_event();
    Handle has_written_ = make_event();
};

std::wstring pipe_name(const std::string& path) {
    constexpr std::size_t longest = 256;
    std::wstring name = widen(channel_address(path));
    if (name.size() > longest) {
        throw Error("a pipe's name is limited to " + std::to_string(longest) +
                    R"( characters; give a shorter path, or \\.\pipe\NAME)");
    }
    return name;
}

class PipeListener final : public ChannelListener {
public:
    PipeListener(const std::string& path, HANDLE cutoff)
        : name_(pipe_name(path)),
          cutoff_(cutoff),
          next_(make_instance(FILE_FLAG_FIRST_PIPE_INSTANCE)) {
        if (!next_) {
            const DWORD error = ::GetLastError();
            throw Error(error == ERROR_ACCESS_DENIED ? "it is in use by another program"
                                                     : last_error(error));
        }
    }

    std::unique_ptr<Channel> accept() override {
        constexpr DWORD retry_ms = 50;
        while (!is_set(cutoff_)) {
            // Whatever this ends in, a read tells: a client may even have written and left.
            complete(next_.get(), connected_, cutoff_, [&](OVERLAPPED* operation) {
                return ::ConnectNamedPipe(next_.get(), operation);
            });
            // The name would go with its last instance, so the next one comes first.
            if (Handle spare = make_instance(0); spare && !is_set(cutoff_)) {
                return std::make_unique<PipeChannel>(std::exchange(next_, std::move(spare)),
                                                     cutoff_);
            }
            ::WaitForSingleObject(cutoff_, retry_ms);
        }
        return nullptr;
    }

private:
    Handle make_instance(DWORD flags) {
        constexpr DWORD buffer_size = 64 * 1024;
        return Handle(::CreateNamedPipeW(name_.c_str(),
                                         PIPE_ACCESS_DUPLEX | FILE_FLAG_OVERLAPPED | flags,
                                         PIPE_REJECT_REMOTE_CLIENTS, PIPE_UNLIMITED_INSTANCES,
                                         buffer_size, buffer_size, 0, owner_only_.get()));
    }

    std::wstring name_;
    OwnerOnly owner_only_;
    HANDLE cutoff_;
    Handle connected_ = make_event();
    Handle next_;
};

}  // namespace

Cutoff::Cutoff() : handle(reinterpret_cast<std::intptr_t>(make_event().release())) {}

Cutoff::~Cutoff() {
    ::CloseHandle(handle_of(handle));
}

void Cutoff::trigger() const {
    ::SetEvent(handle_of(handle));
}

std::string channel_address(const std::string& path) {
    if (path.starts_with(pipe_folder)) {
        return path;
    }
    return std::string(pipe_folder) + "vkit/" +
           std::filesystem::absolute(path).lexically_normal().generic_string();
}

std::unique_ptr<ChannelListener> listen_at(const std::string& path, const Cutoff& cutoff) {
    return std::make_unique<PipeListener>(path, handle_of(cutoff.handle));
}

std::unique_ptr<Channel> connect_to(const std::string& path) {
    const std::wstring name = pipe_name(path);
    for (;; ::WaitNamedPipeW(name.c_str(), NMPWAIT_USE_DEFAULT_WAIT)) {
        // Any user can make a pipe of any name, so its maker is neither trusted nor empowered.
        constexpr DWORD flags = FILE_FLAG_OVERLAPPED | SECURITY_SQOS_PRESENT | SECURITY_ANONYMOUS;
        if (Handle pipe{::CreateFileW(name.c_str(), GENERIC_READ | GENERIC_WRITE, 0, nullptr,
                                      OPEN_EXISTING, flags, nullptr)}) {
            if (!is_owned_by_this_user(pipe.get())) {
                throw Error("that pipe is another user's");
            }
            return std::make_unique<PipeChannel>(std::move(pipe), nullptr);
        }
        if (const DWORD error = ::GetLastError(); error != ERROR_PIPE_BUSY) {
            throw Error(last_error(error));
        }
    }
}

}  // namespace vkit::os
