// The entries in /dev and /sys by which Linux shows a USB serial port, as far as port lists read
// them.
#include "pty/usb_device.hpp"

#include <sys/stat.h>
#include <sys/sysmacros.h>

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "os/posix/descriptor.hpp"
#include "pty/posix/private_mounts.hpp"

namespace vkit::pty {
namespace {

namespace fs = std::filesystem;

/// The kits' USB chip, as it leaves its factory. The serial number is vkit's own.
namespace mcp2200 {
constexpr const char* vendor_id = "04d8";
constexpr const char* product_id = "00df";
constexpr const char* manufacturer = "Microchip Technology Inc.";
constexpr const char* product = "MCP2200 USB Serial Port Emulator";
constexpr const char* serial = "VKIT";
}  // namespace mcp2200

/// Linux numbers its buses up to 63, so this is no real one.
constexpr const char* usb_bus = "99";

constexpr const char* tty_class = "/sys/class/tty";
constexpr const char* by_number = "/sys/dev/char";
constexpr const char* by_id = "/dev/serial/by-id";

using Attributes = std::vector<std::pair<std::string, std::string>>;

void write_attributes(const fs::path& folder, const Attributes& attributes) {
    fs::create_directories(folder);
    for (const auto& [name, value] : attributes) {
        if (!(std::ofstream(folder / name) << value << '\n' << std::flush)) {
            throw fs::filesystem_error("cannot write", folder / name,
                                       std::error_code(errno, std::generic_category()));
        }
    }
}

std::string read_attribute(const fs::path& file) {
    std::string word;
    std::ifstream(file) >> word;
    return word;
}

/// As udev wants them: "NAME=value", one a line.
std::string uevent_text(const Attributes& properties) {
    std::string text;
    for (const auto& [name, value] : properties) {
        text.append(text.empty() ? "" : "\n").append(name).append("=").append(value);
    }
    return text;
}

std::string with_spaces_as(std::string_view mark, std::string text) {
    for (std::size_t at = 0; (at = text.find(' ', at)) != std::string::npos;) {
        text.replace(at, 1, mark);
    }
    return text;
}

/// Relative, as the system's own are.
void link_relatively(const fs::path& link, const fs::path& target) {
    fs::remove(link);
    fs::create_symlink(target.lexically_relative(link.parent_path()), link);
}

int first_free_number() {
    const auto taken = [](const std::string& name) {
        return fs::exists(fs::symlink_status("/dev/" + name)) ||
               fs::exists(fs::path(tty_class) / name) || fs::exists("/sys/devices/vkit-" + name);
    };
    int number = 0;
    while (taken("ttyACM" + std::to_string(number))) {
        ++number;
    }
    return number;
}

class MountedUsbDevice final : public UsbDevice {
public:
    MountedUsbDevice();

    const std::string& path() const override { return path_; }
    /// Without this, udev passes over a device that does not lie on the real sysfs.
    os::Variables variables() const override { return {{"SYSTEMD_DEVICE_VERIFY_SYSFS", "0"}}; }
    std::vector<std::string> twins() const override;
    void plug(const std::string& pty) override;
    void unplug() override;

private:
    void describe_usb() const;
    void describe_tty(const std::string& major_number, const std::string& minor_number) const;
    void add_link(const fs::path& link, const fs::path& target);

    PrivateMounts mounts_;
    int number_ = first_free_number();
    std::string name_ = "ttyACM" + std::to_string(number_);
    std::string path_ = "/dev/" + name_;
    std::string serial_ = mcp2200::serial + std::to_string(number_);
    std::string id_ = with_spaces_as(
        "_", std::string(mcp2200::manufacturer) + " " + mcp2200::product + " " + serial_);
    fs::path id_link_ = fs::path(by_id) / ("usb-" + id_ + "-if00");

    // These folders stay while it is unplugged, so that a host that is reading them does not trip.
    std::string location_ = usb_bus + ("-" + std::to_string(number_ + 1));
    fs::path root_ = "/sys/devices/vkit-" + name_;
    fs::path device_ = root_ / (std::string("usb") + usb_bus) / location_;
    fs::path interface_ = device_ / (location_ + ":1.0");
    fs::path tty_ = interface_ / "tty" / name_;

    /// Those that exist only while it is plugged in.
    std::vector<fs::path> links_;
};

MountedUsbDevice::MountedUsbDevice() {
    for (const char* folder : {"/dev", by_id, "/sys/devices", tty_class, by_number}) {
        mounts_.take_over(folder);
    }
    describe_usb();
}

void MountedUsbDevice::describe_usb() const {
    write_attributes(device_, {{"uevent", "DEVTYPE=usb_device\nDRIVER=usb"},
                               {"idVendor", mcp2200::vendor_id},
                               {"idProduct", mcp2200::product_id},
                               {"manufacturer", mcp2200::manufacturer},
                               {"product", mcp2200::product},
                               {"serial", serial_},
                               {"bNumInterfaces", " 3"},
                               {"busnum", usb_bus},
                               {"devnum", std::to_string(number_ + 2)}});
    write_attributes(interface_, {{"uevent", "DEVTYPE=usb_interface\nDRIVER=cdc_acm"},
                                  {"bInterfaceNumber", "00"}});
    // Only the names of these two count, and the machine may have no USB of its own.
    const fs::path bus = root_ / "bus/usb";
    const fs::path driver = bus / "drivers/cdc_acm";
    fs::create_directories(driver);
    link_relatively(device_ / "subsystem", bus);
    link_relatively(interface_ / "subsystem", bus);
    link_relatively(interface_ / "driver", driver);

    fs::create_directories(tty_);
    link_relatively(tty_ / "subsystem", tty_class);
    link_relatively(tty_ / "device", interface_);
}

/// udev keeps the ID_ properties in /run, but reads them here too, which leaves /run as it is.
void MountedUsbDevice::describe_tty(const std::string& major_number,
                                    const std::string& minor_number) const {
    const Attributes properties{{"MAJOR", major_number},
                                {"MINOR", minor_number},
                                {"DEVNAME", name_},
                                {"DEVLINKS", id_link_},
                                {"ID_BUS", "usb"},
                                {"ID_VENDOR_ID", mcp2200::vendor_id},
                                {"ID_MODEL_ID", mcp2200::product_id},
                                {"ID_VENDOR", with_spaces_as("_", mcp2200::manufacturer)},
                                {"ID_VENDOR_ENC", with_spaces_as("\\x20", mcp2200::manufacturer)},
                                {"ID_MODEL", with_spaces_as("_", mcp2200::product)},
                                {"ID_MODEL_ENC", with_spaces_as("\\x20", mcp2200::product)},
                                {"ID_SERIAL", id_},
                                {"ID_SERIAL_SHORT", serial_},
                                {"ID_USB_DRIVER", "cdc_acm"},
                                {"ID_USB_INTERFACE_NUM", "00"}};
    write_attributes(
        tty_, {{"dev", major_number + ":" + minor_number}, {"uevent", uevent_text(properties)}});
}

std::vector<std::string> MountedUsbDevice::twins() const {
    std::vector<std::string> paths;
    for (const fs::directory_entry& tty : fs::directory_iterator(tty_class)) {
        const fs::path usb = tty.path() / "device/..";
        if (tty.path().filename() != name_ &&
            read_attribute(usb / "idVendor") == mcp2200::vendor_id &&
            read_attribute(usb / "idProduct") == mcp2200::product_id) {
            paths.push_back("/dev" / tty.path().filename());
        }
    }
    std::ranges::sort(paths);
    return paths;
}

void MountedUsbDevice::plug(const std::string& pty) {
    unplug();
    try {
        // The pty's own device number, so that a host can get from the node to its description.
        struct stat node = {};
        os::checked(::stat(pty.c_str(), &node));
        const std::string major_number = std::to_string(major(node.st_rdev));
        const std::string minor_number = std::to_string(minor(node.st_rdev));
        describe_tty(major_number, minor_number);
        // The node comes first, so whatever a host finds in a list can be opened.
        PrivateMounts::bind(pty, path_);
        add_link(id_link_, path_);
        add_link(fs::path(by_number) / (major_number + ":" + minor_number), tty_);
        add_link(fs::path(tty_class) / name_, tty_);
    } catch (const std::exception& error) {
        throw Failure("cannot plug in " + path_ + ": " + error.what());
    }
}

void MountedUsbDevice::add_link(const fs::path& link, const fs::path& target) {
    link_relatively(link, target);
    links_.push_back(link);
}

void MountedUsbDevice::unplug() {
    for (std::error_code gone; !links_.empty(); links_.pop_back()) {
        fs::remove(links_.back(), gone);
    }
    PrivateMounts::unbind(path_);
}

}  // namespace

std::unique_ptr<UsbDevice> make_usb_device() {
    try {
        return std::make_unique<MountedUsbDevice>();
    } catch (const std::system_error& error) {
        throw Failure(
            std::string("--usb needs a user and a mount namespace, which this system forbids (") +
            error.what() +
            ")\n"
            "  Leave out --usb and let the host open $VKIT_PORT, or have namespaces allowed:\n"
            "  on Ubuntu:  sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0\n"
            "  elsewhere:  sudo sysctl user.max_user_namespaces=10000 "
            "kernel.unprivileged_userns_clone=1\n"
            "  in Docker:  --security-opt seccomp=unconfined --security-opt apparmor=unconfined\n"
            "  Each of these loosens the machine's security, so ask whoever looks after it.");
    }
}

}  // namespace vkit::pty
