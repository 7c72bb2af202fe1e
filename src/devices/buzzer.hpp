// A buzzer with its own oscillator.
//
// Pins       One drive line. It sounds while that is high.
// Inexact    It has no pitch or volume: whoever plays it chooses those.
#pragma once

#include "core/observer.hpp"

namespace vkit {

class Buzzer {
public:
    /// `signal` is the drive line's number for a probe, which finds it among the LEDs.
    explicit Buzzer(int signal = 0) : signal_(signal) {}

    bool sounding() const { return sounding_; }

    void drive(bool high, const Outputs& out) {
        if (std::exchange(sounding_, high) != high && out.probing(SignalGroup::leds)) {
            out.edge(out.now, signal_, high);
        }
    }

private:
    int signal_;
    bool sounding_ = false;
};

}  // namespace vkit
