// The LCD of NKK's 36x24 switches and displays. It has no memory: a controller must feed it one row
// after another for as long as the LCD voltage is on.
//
// Pins       Din   data in                     SCP  shift clock, idles high, up to 6 MHz
//            Dout  the register's 40th stage   LP   latch pulse, idles low
//            VLC   the LCD voltage             FLM  first-line marker, idles low
// Behaviour  SCP's falling edge shifts a 40-bit register. A row is four spare bits, and then
//            its pixels from right to left.
//            LP's falling edge drives the next row from the register, or the first row if FLM is
//            high.
//            A row's darkness grows with its share of the frame. Rows slower than 1.2 ms
//            flicker, and stopping on one harms the glass.
// Inexact    The edges are inferred. A row keeps its pixels until it is driven again, and the
//            crystal responds at once.
//            Past the 24th row nothing is driven until the next FLM.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <utility>

#include "core/screen.hpp"
#include "core/warning.hpp"

namespace vkit {

class Lcd36x24 {
public:
    static constexpr int rows = 24;
    static constexpr int register_bits = 40;
    static constexpr Duration shortest_clock = 166ns;  // 6 MHz
    static constexpr Duration flicker_time = 1200us;
    static constexpr Duration stall_time = 100ms;  // assumed

    struct Pins {
        bool din = false;
        bool scp = true;
        bool lp = false;
        bool flm = false;
    };

    void set_pins(Time now, Pins pins) {
        const Pins before = std::exchange(pins_, pins);
        if (before.scp && !pins.scp) {
            clock(now, pins.din);
        }
        if (before.lp && !pins.lp) {
            // A driver may drop LP and FLM in one write to its port.
            latch(now, before.flm);
        }
    }
    /// The same for modules that share all but Din, which each takes from the Dout before it.
    static void set_pins(std::span<Lcd36x24> chain, Time now, Pins pins) {
        for (Lcd36x24& module : chain) {
            const bool passed_on = module.dout();
            module.set_pins(now, pins);
            pins.din = passed_on;
        }
    }
    bool dout() const { return bit(register_, register_bits - 1); }

    /// Without the voltage the glass is clear, and latches drive nothing.
    void set_voltage(Time now, bool present);

    /// Lets time pass with no edge, so that a stall is noticed.
    void advance(Time now);

    /// 40 clocks at once, from bit 39 of `bits` down. Returns what left through Dout.
    Bitmap::Row shift_row(Bitmap::Row bits) {
        constexpr Bitmap::Row mask = (Bitmap::Row{1} << register_bits) - 1;
        return std::exchange(register_, bits & mask);
    }
    /// One pulse of LP, falling at `now`.
    void latch(Time now, bool first_line);
    /// Stands for whole frames of even rows, all of which are about to be driven again.
    void skip_frames(Duration time) { latched_at_ += time; }

    /// Only `pixels` and `row_excess` are filled in: the LEDs and the voltage are wired apart.
    Screen screen() const;

    /// The latest misuse, once.
    std::optional<Warning> take_complaint() { return std::exchange(complaint_, std::nullopt); }

private:
    void clock(Time now, bool din) {
        const Time last = std::exchange(clocked_at_, now);
        if (now < last + shortest_clock) {
            complain_of_clock(now - last);
        }
        shift_row(register_ << 1 | (din ? 1 : 0));
    }
    void complain_of_clock(Duration period);

    Pins pins_;
    Bitmap::Row register_ = 0;
    Time clocked_at_ = Time::min();

    bool voltage_ = false;
    int row_ = rows;  // the row being driven; `rows` if none is
    Time latched_at_{};
    Bitmap glass_{Resolution::lcd36x24};
    std::array<Duration, rows> driven_for_{};

    bool stalled_ = false;
    bool flickering_ = false;
    bool overclocked_ = false;
    std::optional<Warning> complaint_;
};

}  // namespace vkit
