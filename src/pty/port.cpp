#include "pty/port.hpp"

#include "pty/switchboard.hpp"

namespace vkit {

Port::Port(asio::io_context& io, const PortOptions& options, int baud, PortHandlers handlers)
    : switchboard_(std::make_unique<Switchboard>(io, options, baud, std::move(handlers))) {}

Port::~Port() = default;

void Port::publish() {
    switchboard_->publish();
}

std::string Port::name() const {
    return switchboard_->name();
}

std::vector<std::string> Port::urls() const {
    return switchboard_->urls();
}

bool Port::attached() const {
    return switchboard_->attached();
}

ByteSpan Port::read(std::size_t room) {
    return switchboard_->read(room);
}

void Port::write(ByteSpan bytes) {
    switchboard_->write(bytes);
}

void Port::set_line(int baud, bool garble) {
    switchboard_->set_line(baud, garble);
}

void Port::set_plugged(bool plugged) {
    switchboard_->set_plugged(plugged);
}

bool Port::plugged() const {
    return switchboard_->plugged();
}

}  // namespace vkit
