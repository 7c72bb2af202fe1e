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
    constexpr int tcp_keepidle = 3;  // MinGW lacks the names of these three
    constexpr int tcp_keepcnt = 16;
    constexpr int tcp_keepintvl = 17;
    set(IPPROTO_TCP, tcp_keepidle, keep_alive_idle_s);
    set(IPPROTO_TCP, tcp_keepintvl, keep_alive_interval_s);
    set(IPPROTO_TCP, tcp_keepcnt, keep_alive_probes);
}

}  // namespace vkit::os
