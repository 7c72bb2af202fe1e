#include "os/serial_port_list.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>

namespace vkit::os {
namespace {

std::string sysfs_attribute(const std::filesystem::path& path) {
    std::string line;
    std::ifstream file(path);
    std::getline(file, line);
    return line;
}

/// The USB device is a few folders above the tty's own.
std::string usb_product_of(std::filesystem::path device) {
    for (; device.has_relative_path(); device = device.parent_path()) {
        if (std::string product = sysfs_attribute(device / "product"); !product.empty()) {
            return product;
        }
    }
    return "";
}

}  // namespace

std::vector<ListedPort> list_serial_ports() {
    std::vector<ListedPort> ports;
    std::error_code error;
    for (std::filesystem::directory_iterator tty("/sys/class/tty", error);
         !error && tty != std::filesystem::end(tty); tty.increment(error)) {
        std::error_code missing;
        const auto device = canonical(tty->path() / "device", missing);
        // The kernel names some UARTs that are not fitted, and gives them type 0.
        if (!missing && sysfs_attribute(tty->path() / "type") != "0") {
            ports.push_back({"/dev/" + tty->path().filename().string(), usb_product_of(device)});
        }
    }
    std::ranges::sort(ports, {}, [](const ListedPort& port) {
        return std::pair(port.description.empty(), port.name);
    });
    return ports;
}

}  // namespace vkit::os
