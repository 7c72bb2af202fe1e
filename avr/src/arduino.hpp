#pragma once

#include <deque>

#include "kit_link.hpp"
#include "switch_wires.hpp"
#include "uart.hpp"

namespace vkit::avr {

/// A line on standard error, after what the sketch has printed.
void say(const std::string& text);

/// A board with its sketch, wired to the kit.
///
/// It runs a turn ahead of the kit, so what it does reaches the kit at the exact instant, and what
/// the kit does reaches it exactly one turn late. A longer turn needs fewer round trips.
class Arduino {
public:
    /// It comes out of reset at `origin`.
    Arduino(const Options& options, const Firmware& firmware, Time origin);

    Duration turn() const { return wires_ ? 4ms : 1ms; }
    const Cpu& cpu() const { return cpu_; }

    /// Runs up to `limit` with what the kit did in the turn before, and gives the next `inputs`.
    std::string run(const KitLink::News& news, Time limit);
    /// Says once why nothing has reached the switch, if that is so.
    void voice_doubt();

private:
    Cpu cpu_;
    Outbox outbox_;
    std::deque<Uart> uarts_;
    Uart* kit_uart_ = nullptr;
    std::optional<SwitchWires> wires_;
    bool contact_wired_;
    bool doubt_voiced_ = false;
    bool press_explained_ = false;
};

}  // namespace vkit::avr
