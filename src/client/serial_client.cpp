#include "client/serial_client.hpp"

#include <algorithm>
#include <array>

#include "controllers/controller_spec.hpp"
#include "os/error.hpp"

namespace vkit {

SerialClient::SerialClient(std::string device) : device_(std::move(device)) {
    try {
        // Any call of a handler ends a wait, which is all that they are for.
        port_ = os::open_serial_port(loop_, device_, {[] {}, [] {}});
    } catch (const os::Error& error) {
        throw InputError(device_ + ": " + error.what());
    }
}

void SerialClient::set_baud(int rate) {
    if (std::ranges::count(all_baud_rates(), rate) == 0) {
        throw InputError("no controller runs at " + std::to_string(rate) + " baud; use " +
                         baud_rates_text());
    }
    if (!port_->set_baud(rate)) {
        fail("it cannot be set to " + std::to_string(rate) + " baud");
    }
}

void SerialClient::write(ByteSpan bytes) {
    constexpr Duration patience = 10s;
    for (Time deadline = now() + patience; !bytes.empty();) {
        if (const std::size_t taken = port_->write(bytes); taken > 0) {
            bytes = bytes.subspan(taken);
            deadline = now() + patience;
        } else if (now() < deadline) {
            loop_.run_one(deadline - now());
        } else {
            fail("it takes no more bytes");
        }
    }
}

Bytes SerialClient::read(Duration timeout) {
    std::array<Byte, 1024> buffer;
    for (const Time deadline = now() + timeout;; loop_.run_one(deadline - now())) {
        const ByteSpan bytes = port_->read(buffer);
        if (port_->ended()) {
            fail("the device has gone");
        }
        if (!bytes.empty() || now() >= deadline) {
            return {bytes.begin(), bytes.end()};
        }
        port_->await_input();
    }
}

Time SerialClient::now() const {
    return WallClock::now().time_since_epoch();
}

void SerialClient::fail(const std::string& cause) const {
    throw Failure(device_ + ": " + cause);
}

}  // namespace vkit
