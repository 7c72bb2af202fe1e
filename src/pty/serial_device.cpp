#include "pty/serial_device.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <termios.h>

#include <array>

#include "core/error.hpp"
#include "pty/terminal.hpp"

namespace vkit::pty {
namespace {

Descriptor open_device(const std::string& name, int baud) {
    const auto refusal = [&](const std::string& cause) {
        return InputError("cannot use the device " + name + ": " + cause);
    };
    Descriptor device(::open(name.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
    if (!device) {
        const char* hint = errno == EACCES ? "; serial devices are for the group dialout" : "";
        throw refusal(last_error() + hint);
    }
    if (::isatty(device.get()) == 0) {
        throw refusal("it is not a serial device");
    }
    if (::flock(device.get(), LOCK_EX | LOCK_NB) != 0) {
        throw refusal("it is in use by another program");
    }
    if (!make_raw(device.get(), baud)) {
        throw refusal("it cannot be set to " + std::to_string(baud) + " baud");
    }
    ::tcflush(device.get(), TCIFLUSH);
    return device;
}

}  // namespace

SerialDevice::SerialDevice(asio::io_context& io, const std::filesystem::path& path, int baud,
                           const TransportHandlers& handlers)
    : name_(path.string()),
      device_(open_device(name_, baud)),
      watch_(io, device_.get(), handlers.on_readable, handlers.on_writable) {}

bool SerialDevice::read(Bytes& bytes, std::size_t room) {
    std::array<Byte, chunk_size> chunk;
    const ssize_t size = ::read(device_.get(), chunk.data(), room);
    if (size > 0) {
        append(bytes, ByteSpan(chunk).first(size));
        return true;
    }
    if (size < 0 && errno == EAGAIN) {
        return false;
    }
    throw Failure("the device " + name_ + " has disappeared; was it unplugged?");
}

std::size_t SerialDevice::write(ByteSpan bytes) {
    const ssize_t taken = ::write(device_.get(), bytes.data(), bytes.size());
    if (taken < 0 && errno != EAGAIN) {
        return bytes.size();  // the next read reports it
    }
    if (taken < std::ssize(bytes)) {
        watch_.await_writable();
    }
    return taken < 0 ? 0 : taken;
}

void SerialDevice::set_kit_baud(int baud) {
    change_rate(device_.get(), baud);
}

}  // namespace vkit::pty
