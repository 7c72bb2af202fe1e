// The two displays at their pins, for testing a driver. A level of true is high.
//
// A driver has no clock to offer, so each write to a pin takes `pin_time`, as it would on a
// microcontroller. Call advance() where the driver waits.
#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <vector>

#include "vkit/glass.hpp"

namespace vkit {
inline namespace api_v1 {

inline constexpr std::chrono::nanoseconds default_pin_time{100};

/// A 64x32 switch or display, just powered: LCD and backlight off, and SS, SCK and SDI high.
class Display64x32 {
public:
    explicit Display64x32(std::chrono::nanoseconds pin_time = default_pin_time);
    Display64x32(const Display64x32& other);
    Display64x32& operator=(const Display64x32& other);
    ~Display64x32();

    /// Low selects. High discards a partial byte or command.
    void set_ss(bool level);
    /// The falling edge samples SDI.
    void set_sck(bool level);
    void set_sdi(bool level);
    /// SDI again, 16 clocks later.
    bool sdo() const;

    /// What an SPI peripheral does with one byte in mode 2, highest bit first: for each bit it sets
    /// SDI, then takes SCK low and high. Returns what came from SDO.
    std::uint8_t transfer(std::uint8_t byte);

    std::chrono::nanoseconds now() const;
    void advance(std::chrono::nanoseconds time);

    Glass glass() const;
    /// Those since the last call, up to the first 1,000.
    std::vector<Diagnostic> diagnostics();

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// A daisy chain of 36x24 modules, with SCP high, the other pins low, and the LCD voltage off.
/// Module 1 is nearest the driver. The backlights are wired apart, and are not modelled here.
class Display36x24 {
public:
    static constexpr int max_modules = 256;

    explicit Display36x24(int modules = 1, std::chrono::nanoseconds pin_time = default_pin_time);
    Display36x24(const Display36x24& other);
    Display36x24& operator=(const Display36x24& other);
    ~Display36x24();

    /// Without the voltage the glass is clear. With it, rows must keep coming.
    void set_voltage(bool present);
    void set_din(bool level);
    /// The falling edge shifts Din into the chain, which has 40 stages for each module.
    void set_scp(bool level);
    /// The falling edge drives the next row, or the first if FLM is high.
    void set_lp(bool level);
    void set_flm(bool level);
    /// The last module's.
    bool dout() const;

    /// Shifts one byte in, highest bit first, as Display64x32::transfer() does. Returns what came
    /// from Dout.
    std::uint8_t transfer(std::uint8_t byte);

    std::chrono::nanoseconds now() const;
    void advance(std::chrono::nanoseconds time);

    Glass glass(int number = 1) const;
    /// Those since the last call, up to the first 1,000.
    std::vector<Diagnostic> diagnostics();

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace api_v1
}  // namespace vkit
