#include "vkit/displays.hpp"

#include "devices/lcd36x24.hpp"
#include "devices/lcd64x32.hpp"
#include "library/translation.hpp"

namespace vkit {
namespace {

/// Both displays take data on the falling edge of a clock that idles high.
template <class Display>
Byte clock_byte(Display& display, Byte byte, void (Display::*set_data)(bool),
                void (Display::*set_clock)(bool), bool (Display::*output)() const) {
    int received = 0;
    for (int i = 7; i >= 0; --i) {
        (display.*set_data)(bit(byte, i));
        received = received << 1 | ((display.*output)() ? 1 : 0);
        (display.*set_clock)(false);
        (display.*set_clock)(true);
    }
    return low_byte(received);
}

}  // namespace

inline namespace api_v1 {

struct Display64x32::State {
    void drive(bool SpiPins::* pin, bool level) {
        now = later_by(now, pin_time);
        SpiPins pins = lcd.pins();
        pins.*pin = level;
        lcd.set_pins(now, pins);
        if (const std::optional<Warning> complaint = lcd.take_complaint()) {
            diagnostics.add(now, *complaint);
        }
    }

    Duration pin_time{};
    Time now{};
    Lcd64x32 lcd;
    DiagnosticList diagnostics;
};

Display64x32::Display64x32(Duration pin_time) : state_(std::make_unique<State>()) {
    state_->pin_time = later_by({}, pin_time);
}

Display64x32::Display64x32(const Display64x32& other)
    : state_(std::make_unique<State>(*other.state_)) {}

Display64x32& Display64x32::operator=(const Display64x32& other) {
    state_ = std::make_unique<State>(*other.state_);
    return *this;
}

Display64x32::~Display64x32() = default;

void Display64x32::set_ss(bool level) {
    state_->drive(&SpiPins::select, level);
}

void Display64x32::set_sck(bool level) {
    state_->drive(&SpiPins::clock, level);
}

void Display64x32::set_sdi(bool level) {
    state_->drive(&SpiPins::data, level);
}

bool Display64x32::sdo() const {
    return state_->lcd.data_out();
}

Byte Display64x32::transfer(Byte byte) {
    return clock_byte(*this, byte, &Display64x32::set_sdi, &Display64x32::set_sck,
                      &Display64x32::sdo);
}

void Display64x32::advance(Duration time) {
    state_->now = later_by(now(), time);
}

Glass Display64x32::glass() const {
    return glass_of(state_->lcd.screen());
}

Time Display64x32::now() const {
    return state_->now;
}

std::vector<Diagnostic> Display64x32::diagnostics() {
    return state_->diagnostics.take();
}

struct Display36x24::State {
    void advance(Duration time) {
        now = later_by(now, time);
        for (Lcd36x24& module : modules) {
            module.advance(now);
        }
        listen();
    }

    void drive(bool Lcd36x24::Pins::* pin, bool level) {
        advance(pin_time);
        pins.*pin = level;
        Lcd36x24::set_pins(modules, now, pins);
        listen();
    }

    /// The modules share their timing, so the first speaks for all.
    void listen() {
        if (const std::optional<Warning> complaint = modules.front().take_complaint()) {
            diagnostics.add(now, *complaint);
        }
    }

    Duration pin_time{};
    Time now{};
    Lcd36x24::Pins pins;
    std::vector<Lcd36x24> modules;
    DiagnosticList diagnostics;
};

Display36x24::Display36x24(int modules, Duration pin_time) : state_(std::make_unique<State>()) {
    if (modules < 1 || modules > max_modules) {
        throw std::invalid_argument(
            Text("a chain has 1 to {} modules, not {}", max_modules, modules).str());
    }
    state_->modules.resize(modules);
    state_->pin_time = later_by({}, pin_time);
}

Display36x24::Display36x24(const Display36x24& other)
    : state_(std::make_unique<State>(*other.state_)) {}

Display36x24& Display36x24::operator=(const Display36x24& other) {
    state_ = std::make_unique<State>(*other.state_);
    return *this;
}

Display36x24::~Display36x24() = default;

void Display36x24::set_voltage(bool present) {
    state_->advance(state_->pin_time);
    for (Lcd36x24& module : state_->modules) {
        module.set_voltage(now(), present);
    }
}

void Display36x24::set_din(bool level) {
    state_->drive(&Lcd36x24::Pins::din, level);
}

void Display36x24::set_scp(bool level) {
    state_->drive(&Lcd36x24::Pins::scp, level);
}

void Display36x24::set_lp(bool level) {
    state_->drive(&Lcd36x24::Pins::lp, level);
}

void Display36x24::set_flm(bool level) {
    state_->drive(&Lcd36x24::Pins::flm, level);
}

bool Display36x24::dout() const {
    return state_->modules.back().dout();
}

Byte Display36x24::transfer(Byte byte) {
    return clock_byte(*this, byte, &Display36x24::set_din, &Display36x24::set_scp,
                      &Display36x24::dout);
}

void Display36x24::advance(Duration time) {
    state_->advance(time);
}

Glass Display36x24::glass(int number) const {
    const auto count = static_cast<int>(state_->modules.size());
    return glass_of(state_->modules[index_of_number(number, count, "module")].screen());
}

Time Display36x24::now() const {
    return state_->now;
}

std::vector<Diagnostic> Display36x24::diagnostics() {
    return state_->diagnostics.take();
}

}  // namespace api_v1
}  // namespace vkit
