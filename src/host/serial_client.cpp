#include "host/serial_client.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/file.h>
#include <termios.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

#include "core/error.hpp"

namespace vkit {
namespace {

struct LineSpeed {
    int baud;
    speed_t code;
};

constexpr std::array<LineSpeed, 4> line_speeds{
    {{9600, B9600}, {19200, B19200}, {57600, B57600}, {115200, B115200}}};

std::string last_system_error() {
    return std::generic_category().message(errno);
}

}  // namespace

SerialClient::SerialClient(std::string device)
    : device_(std::move(device)),
      descriptor_(open(device_.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)) {
    if (descriptor_ < 0) {
        const bool denied = errno == EACCES;
        throw InputError(device_ + ": " + last_system_error() +
                         (denied ? "; serial ports usually belong to the group dialout" : ""));
    }
    try {
        configure();
    } catch (...) {
        close(descriptor_);
        throw;
    }
}

SerialClient::~SerialClient() {
    close(descriptor_);
}

void SerialClient::configure() {
    termios mode{};
    if (tcgetattr(descriptor_, &mode) != 0) {
        throw InputError(device_ + ": not a serial device");
    }
    if (flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        throw InputError(device_ + ": in use by another program");
    }
    cfmakeraw(&mode);
    mode.c_cc[VMIN] = 1;
    mode.c_iflag &= ~(IXOFF | IXANY);
    mode.c_cflag = (mode.c_cflag & ~(CSTOPB | CRTSCTS)) | CLOCAL | CREAD;
    if (tcsetattr(descriptor_, TCSANOW, &mode) != 0) {
        throw InputError(device_ + ": " + last_system_error());
    }
    tcflush(descriptor_, TCIFLUSH);
}

int SerialClient::baud() const {
    termios mode{};
    tcgetattr(descriptor_, &mode);
    const auto* const speed = std::ranges::find(line_speeds, cfgetospeed(&mode), &LineSpeed::code);
    return speed == line_speeds.end() ? 0 : speed->baud;
}

void SerialClient::set_baud(int rate) {
    const auto* const speed = std::ranges::find(line_speeds, rate, &LineSpeed::baud);
    if (speed == line_speeds.end()) {
        throw InputError("no controller runs at " + std::to_string(rate) +
                         " baud; use 9600, 19200, 57600 or 115200");
    }
    termios mode{};
    if (tcgetattr(descriptor_, &mode) != 0 || cfsetspeed(&mode, speed->code) != 0 ||
        tcsetattr(descriptor_, TCSANOW, &mode) != 0) {
        fail(last_system_error());
    }
}

bool SerialClient::wait_for(short event, Duration timeout) {
    const Time deadline = now() + timeout;
    for (;;) {
        const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - now());
        pollfd request{descriptor_, event, 0};
        const int ready =
            poll(&request, 1, static_cast<int>(std::clamp(left, 0ms, 60'000ms) / 1ms));
        if (ready < 0 && errno != EINTR) {
            fail(last_system_error());
        }
        if (ready > 0 || now() >= deadline) {
            return ready > 0;
        }
    }
}

void SerialClient::write(ByteSpan bytes) {
    while (!bytes.empty()) {
        const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
        if (count >= 0) {
            bytes = bytes.subspan(count);
        } else if (errno != EAGAIN && errno != EINTR) {
            fail(last_system_error());
        } else if (!wait_for(POLLOUT, 10s)) {
            fail("it takes no more bytes");
        }
    }
}

Bytes SerialClient::read(Duration timeout) {
    const Time deadline = now() + timeout;
    while (wait_for(POLLIN, deadline - now())) {
        std::array<Byte, 1024> buffer{};
        const ssize_t count = ::read(descriptor_, buffer.data(), buffer.size());
        if (count > 0) {
            return {buffer.begin(), buffer.begin() + count};
        }
        if (count == 0 || (errno != EAGAIN && errno != EINTR)) {
            fail("the device has gone");
        }
    }
    return {};
}

Time SerialClient::now() const {
    return std::chrono::steady_clock::now().time_since_epoch();
}

void SerialClient::fail(const std::string& cause) const {
    throw Failure(device_ + ": " + cause);
}

}  // namespace vkit
