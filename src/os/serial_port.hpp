#pragma once

#include <string>

#include "os/stream.hpp"

namespace vkit::os {

/// A serial device that this process has to itself: raw, 8N1, and with no flow control.
///
/// It is no asio::serial_port. That cannot be read without waiting, changes its rate under bytes
/// that have yet to leave, and on Windows needs the completion ports that CMakeLists.txt turns off.
/// asio still does the waiting, on a descriptor or on an event.
class SerialPort : public Stream {
public:
    /// 0 if it cannot be told.
    virtual int baud() const = 0;
    /// Takes effect once what was written has left. False if the device refuses.
    virtual bool set_baud(int baud) = 0;
};

/// Keeps the rate that the device had, and discards input that was waiting. Throws Error if `name`
/// is missing, in use or no serial device.
std::unique_ptr<SerialPort> open_serial_port(EventLoop& loop, const std::string& name,
                                             Stream::Callbacks callbacks);

}  // namespace vkit::os
