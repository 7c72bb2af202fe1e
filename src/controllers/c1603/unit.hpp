#pragma once

#include "controllers/c1603/firmware.hpp"
#include "controllers/led_signals.hpp"
#include "controllers/row_refresh.hpp"
#include "devices/buzzer.hpp"
#include "devices/contact.hpp"

namespace vkit::c1603 {

/// One controller board, wired to its buzzer and to logic boards that carry up to sixteen switches.
class Unit {
public:
    // Its signals, after the transmit line.
    static constexpr int buzzer_signal = Transmitter::signal + 1;
    static constexpr int lcd_signals = buzzer_signal + 1;
    static constexpr int contact_signals = lcd_signals + RowRefresh::signal_count;
    int led_signals() const { return contact_signals + keys(); }
    int signal_count() const { return led_signals() + keys() * signals_per_backlight; }

    Unit(const Settings& settings, Storage storage);

    const Firmware& firmware() const { return firmware_; }
    const Transmitter& transmitter() const { return firmware_.state().transmitter; }
    const SwitchType& part() const { return *firmware_.state().choices.switch_type; }
    /// How many switches are fitted.
    int keys() const { return firmware_.state().choices.grid().count(); }

    Reception receive(Byte byte, const Outputs& out) { return firmware_.receive(byte, out); }
    ByteIgnored explain(Byte byte, Time now) { return firmware_.explain(byte, now); }
    void lose(Byte byte, const Outputs& out) { firmware_.lose(byte, out); }
    Byte take_sent(const Outputs& out) { return firmware_.take_sent(out); }
    void set_contact(int index, bool closed, const Outputs& out);
    void set_power(bool on, const Outputs& out);

    /// Due at the firmware's deadline, and harmless at any other instant that has not had one.
    /// Nobody looks at the glass before `horizon`.
    void step(Time horizon, const Outputs& out);
    /// Drives the LCD rows that are due.
    void refresh(Time horizon, const Outputs& out);
    /// When a switch will next look different with no step of the firmware.
    Time next_visible_change(Time now) const;

    Screen screen(int index, Time now) const;
    bool buzzing() const { return buzzer_.sounding(); }
    /// Switches are named by their numbers on the whole bus.
    std::vector<Signal> signals(int first_switch, Time now) const;

private:
    using Lights = std::array<Colour, max_switches>;

    void follow_firmware(const Outputs& out);
    Colour light(int index, Time now) const;
    Lights lights(Time now) const;
    void trace_lights(const Lights& before, const Outputs& out) const;

    Firmware firmware_;
    RowRefresh lcds_{keys(), lcd_signals};
    bool lcds_running_ = false;
    std::array<Contact, max_switches> contacts_;
    Buzzer buzzer_{buzzer_signal};
};

/// The light that the three low bits of an LED code give.
Colour light_of(const SwitchType& part, Byte colours);

}  // namespace vkit::c1603
