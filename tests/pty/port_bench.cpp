#include "port_bench.hpp"

#include <arpa/inet.h>
#include <fcntl.h>

#include <algorithm>

#include "os/posix/tty.hpp"

namespace vkit::test {

PortBench::PortBench() {
    start({.link = link, .tcp = "0", .rfc2217 = "0"});
}

void PortBench::start(const PortOptions& options) {
    port.reset();
    port = std::make_unique<Port>(
        loop, options,
        PortCallbacks{[this] { ++wakeups; },
                      [this](const std::string& note) { notes.push_back(note); },
                      [this](const Warning& warning) { warnings.push_back(warning.message()); }});
    port->open(115200);
    port->publish();
}

void PortBench::wait_for(const std::function<bool()>& condition) {
    const auto deadline = std::chrono::steady_clock::now() + 30s;
    while (!condition()) {
        if (std::chrono::steady_clock::now() > deadline) {
            throw std::runtime_error("gave up waiting");
        }
        loop.run_one(1ms);
    }
}

std::ptrdiff_t PortBench::noted(std::string_view text) const {
    return std::ranges::count_if(
        notes, [&](const std::string& note) { return note.find(text) != std::string::npos; });
}

os::Descriptor PortBench::open_pty(int baud) const {
    Descriptor host(::open(link.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK));
    EXPECT_TRUE(host && (baud == 0 || os::change_rate(host.get(), baud))) << os::last_error();
    return host;
}

os::Descriptor PortBench::connect_to(const std::string& url) {
    const auto number = static_cast<std::uint16_t>(std::stoi(url.substr(url.rfind(':') + 1)));
    const sockaddr_in address{AF_INET, htons(number), {htonl(INADDR_LOOPBACK)}};
    Descriptor host(::socket(AF_INET, SOCK_STREAM, 0));
    EXPECT_EQ(::connect(host.get(), reinterpret_cast<const sockaddr*>(&address), sizeof address),
              0);
    ::fcntl(host.get(), F_SETFL, O_NONBLOCK);
    return host;
}

void PortBench::host_writes(const Descriptor& host, ByteSpan bytes) {
    EXPECT_EQ(::write(host.get(), bytes.data(), bytes.size()), std::ssize(bytes));
}

void PortBench::host_writes(const Descriptor& host, std::string_view hex) {
    host_writes(host, parse_hex(hex));
}

std::string PortBench::host_reads(const Descriptor& host, std::size_t count) {
    Bytes bytes(count);
    std::size_t done = 0;
    wait_for([&] {
        for (ssize_t size = 0;
             done < count && (size = ::read(host.get(), &bytes[done], count - done)) > 0;) {
            done += size;
        }
        return done == count;
    });
    return to_hex(bytes);
}

std::string PortBench::kit_reads(std::size_t count) {
    Bytes bytes;
    wait_for([&] {
        append(bytes, port->read(count - bytes.size()));
        return bytes.size() >= count;
    });
    return to_hex(bytes);
}

void PortBench::wait_until_cut_off(const Descriptor& host) {
    wait_for([&] {
        Byte byte = 0;
        const ssize_t size = ::read(host.get(), &byte, 1);
        return size == 0 || (size < 0 && errno != EAGAIN);
    });
}

}  // namespace vkit::test
