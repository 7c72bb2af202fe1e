#pragma once

#include <string>

#include "os/serial_port.hpp"

namespace vkit {

/// The host's end of a serial line. Its calls block, and throw Failure if the line breaks.
class SerialLine {
public:
    virtual ~SerialLine() = default;

    /// For messages: "/dev/ttyACM0".
    virtual std::string name() const = 0;
    virtual int baud() const = 0;
    virtual void set_baud(int rate) = 0;
    virtual void write(ByteSpan bytes) = 0;
    /// Whatever has arrived, as soon as there is any. Empty if nothing comes within `timeout`.
    virtual Bytes read(Duration timeout) = 0;
    /// The clock that timeouts run on.
    virtual Time now() const = 0;
};

/// Any serial device, raw, 8N1, without flow control. It keeps the baud rate that it had.
class SerialClient final : public SerialLine {
public:
    /// Discards input that was waiting. Throws InputError if the device cannot be opened.
    explicit SerialClient(std::string device);

    std::string name() const override { return device_; }
    int baud() const override { return port_->baud(); }
    /// Throws InputError for a rate that no controller uses.
    void set_baud(int rate) override;
    void write(ByteSpan bytes) override;
    Bytes read(Duration timeout) override;
    Time now() const override;

private:
    [[noreturn]] void fail(const std::string& cause) const;

    std::string device_;
    os::EventLoop loop_;
    std::unique_ptr<os::SerialPort> port_;
};

}  // namespace vkit
