#pragma once

#include <filesystem>

#include "pty/descriptor.hpp"
#include "pty/transport.hpp"

namespace vkit::pty {

/// An existing serial device, with the host at the far end of its cable.
class SerialDevice final : public LocalTransport {
public:
    /// Throws InputError if `path` is missing, in use or no serial device.
    SerialDevice(asio::io_context& io, const std::filesystem::path& path, int baud,
                 const TransportHandlers& handlers);

    const std::string& name() const override { return name_; }
    /// Throws Failure if the device has gone.
    bool read(Bytes& bytes, std::size_t room) override;
    std::size_t write(ByteSpan bytes) override;
    void await_input() override { watch_.await_readable(); }

    bool attached() const override { return true; }
    void set_kit_baud(int baud) override;

private:
    std::string name_;
    Descriptor device_;
    Watch watch_;
};

}  // namespace vkit::pty
