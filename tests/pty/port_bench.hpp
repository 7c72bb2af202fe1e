#pragma once

#include <gtest/gtest.h>

#include <functional>

#include "os/posix/descriptor.hpp"
#include "pty/port.hpp"
#include "support/paths.hpp"

namespace vkit::test {

/// A port with a link and both sockets, whose event loop runs only while a test waits.
class PortBench : public testing::Test {
protected:
    using Descriptor = os::Descriptor;

    PortBench();

    void start(const PortOptions& options);
    void wait_for(const std::function<bool()>& condition);
    /// How many notes contain `text`.
    std::ptrdiff_t noted(std::string_view text) const;

    Descriptor open_pty(int baud = 0) const;
    Descriptor connect_raw() const { return connect_to(port->status().urls.at(0)); }
    Descriptor connect_telnet() const { return connect_to(port->status().urls.at(1)); }

    static void host_writes(const Descriptor& host, ByteSpan bytes);
    static void host_writes(const Descriptor& host, std::string_view hex);
    /// These wait for `count` bytes, and return them as hex.
    std::string host_reads(const Descriptor& host, std::size_t count);
    std::string kit_reads(std::size_t count);
    void kit_writes(std::string_view hex) const { port->write(parse_hex(hex)); }
    /// The kit has answered all that it has read.
    void kit_rests() const { port->follow({.baud = 115200}); }
    /// Waits until the host's read fails or finds the end.
    void wait_until_cut_off(const Descriptor& host);

    ScratchFolder folder;
    std::filesystem::path link = folder.path() / "port";
    std::vector<std::string> notes;
    std::vector<std::string> warnings;
    int wakeups = 0;
    os::EventLoop loop;
    std::unique_ptr<Port> port;

private:
    static Descriptor connect_to(const std::string& url);
};

}  // namespace vkit::test
