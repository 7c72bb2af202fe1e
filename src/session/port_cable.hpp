#pragma once

#include <optional>

#include "bench/cable.hpp"
#include "pty/port.hpp"

namespace vkit {

/// A real port as a bench's cable. It is opened late, once the bench knows its baud rate.
class PortCable final : public Cable {
public:
    void open(asio::io_context& io, const PortOptions& options, int baud, PortHandlers handlers) {
        port_.emplace(io, options, baud, std::move(handlers));
        link_ = options.link ? std::filesystem::absolute(*options.link).lexically_normal() : "";
    }
    void publish() { port_->publish(); }

    ByteSpan read(std::size_t room) override { return port_->read(room); }
    void write(ByteSpan bytes) override { port_->write(bytes); }
    void set_line(int baud, bool garble) override { port_->set_line(baud, garble); }
    void set_plugged(bool plugged) override { port_->set_plugged(plugged); }

    Status status() const override {
        return {link_.empty() ? port_->name() : link_, port_->name(), port_->urls(),
                port_->attached()};
    }

private:
    std::optional<Port> port_;
    std::string link_;
};

}  // namespace vkit
