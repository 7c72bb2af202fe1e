// ST's STP08DP05: an 8-bit shift register with a latch and constant-current LED outputs.
//
// Pins       SDI  data in, sampled on CLK's rising edge    LE  the latch follows while high
//            OUT0..7  sink current while their bit is 1
// Inexact    OE# is tied low. SDO and the error-detection mode are missing.
#pragma once

#include <utility>

#include "core/bytes.hpp"

namespace vkit {

class Stp08dp05 {
public:
    struct Pins {
        bool sdi = false;
        bool clk = false;
        bool le = false;
    };

    void set_pins(Pins pins) {
        if (!std::exchange(clk_, pins.clk) && pins.clk) {
            register_ = low_byte(register_ << 1 | (pins.sdi ? 1 : 0));
        }
        if (pins.le) {
            outputs_ = register_;
        }
    }

    /// Eight clocks, from bit 7 down, and a pulse of LE, at once.
    void load(Byte bits) { outputs_ = register_ = bits; }

    bool lit(int output) const { return bit(outputs_, output); }

private:
    bool clk_ = false;
    Byte register_ = 0;
    Byte outputs_ = 0;
};

}  // namespace vkit
