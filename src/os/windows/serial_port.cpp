#include "os/serial_port.hpp"

#include <algorithm>
#include <asio/io_context.hpp>
#include <asio/windows/object_handle.hpp>

#include "os/windows/win32.hpp"

namespace vkit::os {
namespace {

constexpr std::size_t chunk_size = 4096;

/// The reads or the writes of a device, one at a time, each with a buffer that the driver can keep.
class Transfers : public std::enable_shared_from_this<Transfers> {
public:
    Transfers(EventLoop& loop, HANDLE device, Callback on_done)
        : device_(device),
          done_(loop.context(), make_event().release()),
          on_done_(std::move(on_done)) {
        ::SetEvent(done_.native_handle());
    }

    Bytes buffer;

    /// `call` is ReadFile or WriteFile.
    template <class Call>
    void start(Call call) {
        operation_ = {.hEvent = done_.native_handle()};
        started_ =
            call(device_, buffer.data(), static_cast<DWORD>(buffer.size()), nullptr, &operation_) ||
            ::GetLastError() == ERROR_IO_PENDING;
        if (!started_) {
            failed_ = true;
            ::SetEvent(done_.native_handle());
        }
    }

    bool busy() { return started_ && !is_set(done_.native_handle()); }
    bool failed() const { return failed_; }

    /// Waits for the last transfer, and returns its size the first time.
    std::size_t finish() {
        DWORD size = 0;
        if (std::exchange(started_, false) &&
            !::GetOverlappedResult(device_, &operation_, &size, TRUE)) {
            failed_ = failed_ || ::GetLastError() != ERROR_TIMEOUT;
        }
        return size;
    }

    void cancel() {
        ::CancelIoEx(device_, &operation_);
        finish();
    }

    /// Asks for one call of the callback, as soon as it is not busy.
    void await() {
        if (!std::exchange(awaited_, true)) {
            done_.async_wait([weak = weak_from_this()](auto) {
                if (const auto self = weak.lock()) {
                    self->awaited_ = false;
                    self->on_done_();
                }
            });
        }
    }

private:
    HANDLE device_;
    asio::windows::object_handle done_;
    Callback on_done_;
    OVERLAPPED operation_{};
    bool started_ = false;
    bool failed_ = false;
    bool awaited_ = false;
};

/// Windows tells when a transfer is done, and not when one could be made. So a read is kept under
/// way, and its end stands for "readable".
class ComPort final : public SerialPort {
public:
    ComPort(EventLoop& loop, Handle device, Callbacks callbacks)
        : device_(std::move(device)),
          reads_(
              std::make_shared<Transfers>(loop, device_.get(), std::move(callbacks.on_readable))),
          writes_(
              std::make_shared<Transfers>(loop, device_.get(), std::move(callbacks.on_writable))) {
        start_read();
    }
    ComPort(const ComPort&) = delete;
    ComPort& operator=(const ComPort&) = delete;
    ~ComPort() override {
        reads_->cancel();
        writes_->finish();
    }

    ByteSpan read(std::span<Byte> buffer) override {
        std::size_t size = 0;
        while (size < buffer.size() && has_unread()) {
            const std::size_t count = std::min(unread_.size(), buffer.size() - size);
            std::ranges::copy(unread_.first(count), &buffer[size]);
            unread_ = unread_.subspan(count);
            size += count;
        }
        return buffer.first(size);
    }

    bool ended() const override { return reads_->failed() && unread_.empty(); }

    void await_input() override {
        has_unread();
        reads_->await();
    }

    std::size_t write(ByteSpan bytes) override {
        std::size_t taken = 0;
        if (!bytes.empty() && !writes_->busy()) {
            writes_->finish();
            taken = std::min(bytes.size(), chunk_size);
            writes_->buffer.assign(bytes.data(), bytes.data() + taken);
            writes_->start(::WriteFile);
        }
        if (taken < bytes.size()) {
            writes_->await();
        }
        return taken;
    }

    int baud() const override {
        DCB line{.DCBlength = sizeof(DCB)};
        return ::GetCommState(device_.get(), &line) ? static_cast<int>(line.BaudRate) : 0;
    }

    bool set_baud(int baud) override {
        drain();
        DCB line{.DCBlength = sizeof(DCB)};
        const bool known = ::GetCommState(device_.get(), &line);
        line.BaudRate = baud;
        return known && ::SetCommState(device_.get(), &line);
    }

private:
    COMSTAT queues() const {
        DWORD errors = 0;
        COMSTAT status{};
        return ::ClearCommError(device_.get(), &errors, &status) ? status : COMSTAT{};
    }

    /// For what has arrived, or else for one byte: Wine would wait for all that is asked.
    void start_read() {
        reads_->buffer.resize(std::clamp<std::size_t>(queues().cbInQue, 1, chunk_size));
        reads_->start(::ReadFile);
    }

    /// Afterwards, either there are such bytes, or a read is under way, or reading has failed.
    bool has_unread() {
        while (unread_.empty() && !reads_->busy() && !reads_->failed()) {
            unread_ = ByteSpan(reads_->buffer).first(reads_->finish());
            if (unread_.empty() && !reads_->failed()) {
                start_read();
            }
        }
        return !unread_.empty();
    }

    /// FlushFileBuffers could wait for ever, on a pair whose other end is closed.
    void drain() {
        constexpr int patience_ms = 2000;
        writes_->finish();
        for (int waited = 0; waited < patience_ms && queues().cbOutQue > 0; ++waited) {
            ::Sleep(1);
        }
    }

    Handle device_;
    std::shared_ptr<Transfers> reads_;
    std::shared_ptr<Transfers> writes_;
    ByteSpan unread_;  // in the buffer of `reads_`
};

Handle open_device(const std::string& name) {
    // Only COM1 to COM9 can be opened by their bare names.
    const std::string path = name.starts_with(R"(\\)") ? name : R"(\\.\)" + name;
    Handle device(::CreateFileW(widen(path).c_str(), GENERIC_READ | GENERIC_WRITE, 0, nullptr,
                                OPEN_EXISTING, FILE_FLAG_OVERLAPPED, nullptr));
    if (device) {
        return device;
    }
    switch (const DWORD error = ::GetLastError()) {
    case ERROR_ACCESS_DENIED:
    case ERROR_SHARING_VIOLATION:
        throw Error("in use by another program");
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
        throw Error("there is no such port; Device Manager lists them, with names such as COM3");
    default:
        throw Error(last_error(error));
    }
}

}  // namespace

std::unique_ptr<SerialPort> open_serial_port(EventLoop& loop, const std::string& name,
                                             Stream::Callbacks callbacks) {
    Handle device = open_device(name);
    DCB found{.DCBlength = sizeof(DCB)};
    if (!::GetCommState(device.get(), &found)) {
        throw Error("not a serial device");
    }
    DCB raw{.DCBlength = sizeof(DCB),
            .BaudRate = found.BaudRate == 0 ? CBR_9600 : found.BaudRate,
            .fBinary = TRUE,
            .fDtrControl = DTR_CONTROL_ENABLE,
            .fRtsControl = RTS_CONTROL_ENABLE,
            .ByteSize = 8,
            .Parity = NOPARITY,
            .StopBits = ONESTOPBIT,
            .XonChar = 0x11,  // unused, but some drivers want the two to differ
            .XoffChar = 0x13};
    // A read ends with the first bytes that come. A write that nobody takes is lost, as on a wire.
    COMMTIMEOUTS timeouts{.ReadIntervalTimeout = MAXDWORD,
                          .ReadTotalTimeoutMultiplier = MAXDWORD,
                          .ReadTotalTimeoutConstant = 60'000,
                          .WriteTotalTimeoutMultiplier = 2,
                          .WriteTotalTimeoutConstant = 5000};
    ::SetupComm(device.get(), 16 * chunk_size, chunk_size);
    checked(::SetCommState(device.get(), &raw) && ::SetCommTimeouts(device.get(), &timeouts));
    ::PurgeComm(device.get(), PURGE_RXCLEAR);
    return std::make_unique<ComPort>(loop, std::move(device), std::move(callbacks));
}

}  // namespace vkit::os
