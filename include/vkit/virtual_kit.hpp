#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "vkit/glass.hpp"

namespace vkit {
inline namespace api_v1 {

/// Reads hex pairs and quoted text, as in `27 4E "07"`.
std::vector<std::uint8_t> bytes(std::string_view text);

/// A whole kit, seen from the host's end of its serial line. Switches count from 1.
class VirtualKit {
public:
    /// Power has just been applied, and the memory is blank. `name` is as for --kit, and each of
    /// `settings` as for --set.
    explicit VirtualKit(std::string_view name = "s02g1",
                        const std::vector<std::string>& settings = {});
    VirtualKit(const VirtualKit& other);
    VirtualKit& operator=(const VirtualKit& other);
    ~VirtualKit();

    std::chrono::nanoseconds now() const;
    /// Lets virtual time pass, as fast as it can be computed.
    void advance(std::chrono::nanoseconds time);
    /// Lets time pass until all that was sent has arrived, been run and been answered. False if
    /// `limit` ran out first.
    bool advance_until_answered(std::chrono::nanoseconds limit = std::chrono::seconds{10});

    /// Queues bytes on the wire. They arrive at the baud rate, as time passes.
    void send(const std::vector<std::uint8_t>& data);
    /// All that the kit has sent since the last call.
    std::vector<std::uint8_t> read();

    void press(int number);
    void release(int number);
    void power_cycle();

    int switch_count() const;
    Glass glass(int number) const;
    bool buzzing() const;
    /// Those since the last call, up to the first 1,000.
    std::vector<Diagnostic> diagnostics();

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace api_v1
}  // namespace vkit
