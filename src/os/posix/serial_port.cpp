#include "os/serial_port.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <termios.h>

#include <asio/io_context.hpp>
#include <asio/posix/stream_descriptor.hpp>

#include "os/asio_stream.hpp"
#include "os/posix/descriptor.hpp"
#include "os/posix/tty.hpp"

namespace vkit::os {
namespace {

class TtyPort final : public AsioStream<asio::posix::stream_descriptor, SerialPort> {
public:
    using AsioStream::AsioStream;

    int baud() const override {
        return tty_settings(object().native_handle()).value_or(TtySettings{}).baud;
    }
    bool set_baud(int baud) override { return change_rate(object().native_handle(), baud); }
};

}  // namespace

std::unique_ptr<SerialPort> open_serial_port(EventLoop& loop, const std::string& name,
                                             Stream::Callbacks callbacks) {
    Descriptor device(::open(name.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
    if (!device) {
        const char* hint = errno == EACCES ? "; serial devices are for the group dialout" : "";
        throw Error(last_error() + hint);
    }
    const std::optional<TtySettings> settings = tty_settings(device.get());
    if (!settings) {
        throw Error("not a serial device");
    }
    if (::flock(device.get(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        throw Error("in use by another program");
    }
    if (!make_raw(device.get(), settings->baud)) {
        throw Error(last_error());
    }
    ::tcflush(device.get(), TCIFLUSH);
    return std::make_unique<TtyPort>(
        asio::posix::stream_descriptor(loop.context(), device.release()), std::move(callbacks));
}

}  // namespace vkit::os
