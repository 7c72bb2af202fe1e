#pragma once

#include <string>

#include "core/bytes.hpp"
#include "core/time.hpp"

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
    SerialClient(const SerialClient&) = delete;
    SerialClient& operator=(const SerialClient&) = delete;
    ~SerialClient() override;

    std::string name() const override { return device_; }
    /// 0 for a rate that no controller uses.
    int baud() const override;
    /// 9600, 19200, 57600 or 115200.
    void set_baud(int rate) override;
    void write(ByteSpan bytes) override;
    Bytes read(Duration timeout) override;
    Time now() const override;

private:
    void configure();
    bool wait_for(short event, Duration timeout);
    [[noreturn]] void fail(const std::string& cause) const;

    std::string device_;
    int descriptor_ = -1;
};

}  // namespace vkit
