// The standard streams as a channel.
#include <atomic>
#include <thread>

#include "os/channel.hpp"
#include "os/windows/win32.hpp"

namespace vkit::os {
namespace {

/// Nothing ends a wait on every kind of standard stream, so each read or write has a thread of its
/// own, which can be left behind.
struct StandardTransfer {
    std::string text;
    DWORD error = ERROR_SUCCESS;
    Handle done = make_event();

    /// `call` is ReadFile or WriteFile. Afterwards `text` is cut to what it moved.
    template <class Call>
    static std::shared_ptr<StandardTransfer> start(Call call, DWORD stream, std::string text) {
        auto transfer = std::make_shared<StandardTransfer>(std::move(text));
        std::thread([=] {
            DWORD size = 0;
            if (!call(::GetStdHandle(stream), transfer->text.data(),
                      static_cast<DWORD>(transfer->text.size()), &size, nullptr)) {
                transfer->error = ::GetLastError();
            }
            transfer->text.resize(size);
            ::SetEvent(transfer->done.get());
        }).detach();
        return transfer;
    }
};

class StandardChannel final : public Channel {
public:
    explicit StandardChannel(HANDLE cutoff) : cutoff_(cutoff) {}

    std::string_view read(std::span<char> buffer) override {
        if (is_set(cutoff_)) {
            return {};
        }
        const auto transfer =
            StandardTransfer::start(::ReadFile, STD_INPUT_HANDLE, std::string(buffer.size(), 0));
        if (!wait_for(transfer->done.get(), cutoff_)) {
            return {};
        }
        return {buffer.data(), transfer->text.copy(buffer.data(), buffer.size())};
    }

    void write(std::string_view text) override {
        // Only trying tells whether a write has to wait, and the answer to `quit` should arrive.
        constexpr DWORD last_chance_ms = 2000;
        if (deaf_) {
            return;
        }
        const auto transfer =
            StandardTransfer::start(::WriteFile, STD_OUTPUT_HANDLE, std::string(text));
        wait_for(transfer->done.get(), cutoff_);
        if (::WaitForSingleObject(transfer->done.get(), last_chance_ms) != WAIT_OBJECT_0) {
            deaf_ = true;
        } else if (transfer->error != ERROR_SUCCESS) {
            deaf_ = true;
            throw Error(last_error(transfer->error));
        }
    }

    bool gone() const override { return deaf_ || is_set(cutoff_); }

private:
    HANDLE cutoff_;
    std::atomic<bool> deaf_ = false;
};

}  // namespace

std::unique_ptr<Channel> standard_channel(const Cutoff& cutoff) {
    return std::make_unique<StandardChannel>(handle_of(cutoff.handle));
}

}  // namespace vkit::os
