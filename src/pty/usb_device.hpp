#pragma once

#include <memory>
#include <string>
#include <vector>

#include "os/process.hpp"

namespace vkit::pty {

/// Makes a pty look like the kits' USB serial port to this program and to those that it starts. No
/// other program sees it.
class UsbDevice {
public:
    virtual ~UsbDevice() = default;

    /// What a host opens: "/dev/ttyACM0". It stays the same through a replug.
    virtual const std::string& path() const = 0;
    /// What a child's environment needs for its port lists to show the device.
    virtual os::Variables variables() const = 0;
    /// The machine's own ports with the same USB id, which a host could take for this one.
    virtual std::vector<std::string> twins() const = 0;

    /// Replaces any pty that is plugged in. Throws Failure.
    virtual void plug(const std::string& pty) = 0;
    virtual void unplug() = 0;
};

/// The device starts unplugged. Call this once, before the program has a second thread. Throws
/// Failure, with advice, if the system does not allow it.
std::unique_ptr<UsbDevice> make_usb_device();

}  // namespace vkit::pty
