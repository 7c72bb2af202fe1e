#pragma once

#include <string>
#include <vector>

namespace vkit::os {

struct ListedPort {
    /// As open_serial_port() takes it.
    std::string name;
    /// What the device calls itself. May be empty.
    std::string description;
};

/// The serial ports that have hardware behind them, with those on USB first. None is opened.
std::vector<ListedPort> list_serial_ports();

}  // namespace vkit::os
