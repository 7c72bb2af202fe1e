#pragma once

#include "controllers/reboot_watch.hpp"
#include "controllers/s02/hardware.hpp"

// How both firmwares account for the bytes that a boot loses.
namespace vkit::s02 {

/// Empties the receive buffer.
inline void lose_received(const Io& io, RebootWatch& watch) {
    while (!io.hardware.received.empty()) {
        const Byte byte = io.hardware.received.take();
        io.out.emit(ByteIgnored{byte, "lost in the reboot; wait for 11"});
        watch.lose(byte, io.out);
    }
}

/// For a byte that comes while the UART is off.
inline void lose_arrival(const Io& io, RebootWatch& watch, Byte byte) {
    io.out.emit(ByteIgnored{byte, "lost: the kit is off or booting; wait for 11"});
    watch.lose(byte, io.out);
}

}  // namespace vkit::s02
