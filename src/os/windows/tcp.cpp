#include "os/tcp.hpp"

#include <winsock2.h>
#include <ws2tcpip.h>

namespace vkit::os {

void prepare_listener(std::intptr_t socket) {
    const auto set = [socket](int level, int name, int value) {
        ::setsockopt(static_cast<SOCKET>(socket), level, name,
                     reinterpret_cast<const char*>(&value), sizeof value);
    };
    // Here SO_REUSEADDR would let two kits share a port, and an address is free at once without it.
    // ChildProcess passes on no socket.
    constexpr int keep_idle = 3;  // MinGW lacks the names of these three
    constexpr int keep_count = 16;
    constexpr int keep_interval = 17;
    set(SOL_SOCKET, SO_KEEPALIVE, 1);
    set(IPPROTO_TCP, keep_idle, 15);
    set(IPPROTO_TCP, keep_interval, 5);
    set(IPPROTO_TCP, keep_count, 3);
}

}  // namespace vkit::os
