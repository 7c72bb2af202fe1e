#include "pty/serial_device.hpp"

#include <array>

#include "os/error.hpp"
#include "os/serial_port.hpp"

namespace vkit::pty {
namespace {

class SerialDevice final : public LocalTransport {
public:
    SerialDevice(std::string name, std::unique_ptr<os::SerialPort> device)
        : name_(std::move(name)), device_(std::move(device)) {}

    const std::string& name() const override { return name_; }

    bool read(Bytes& bytes, std::size_t room) override {
        std::array<Byte, chunk_size> chunk;
        const ByteSpan taken = device_->read(std::span(chunk).first(room));
        if (device_->ended()) {
            throw Failure("the device " + name_ + " has disappeared; was it unplugged?");
        }
        append(bytes, taken);
        return !taken.empty();
    }

    std::size_t write(ByteSpan bytes) override { return device_->write(bytes); }
    void await_input() override { device_->await_input(); }
    bool attached() const override { return true; }
    void set_kit_baud(int baud) override { device_->set_baud(baud); }

private:
    std::string name_;
    std::unique_ptr<os::SerialPort> device_;
};

}  // namespace

std::unique_ptr<LocalTransport> open_serial_device(os::EventLoop& loop, const std::string& name,
                                                   int baud,
                                                   const os::Stream::Callbacks& callbacks) {
    try {
        std::unique_ptr<os::SerialPort> device = os::open_serial_port(loop, name, callbacks);
        if (!device->set_baud(baud)) {
            throw os::Error("it cannot be set to " + std::to_string(baud) + " baud");
        }
        return std::make_unique<SerialDevice>(name, std::move(device));
    } catch (const os::Error& error) {
        throw InputError("cannot use the device " + name + ": " + error.what());
    }
}

}  // namespace vkit::pty
