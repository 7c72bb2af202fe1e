// The wires between the processor and a bare switch, with the SPI peripheral's true timing, where
// simavr takes 100 us for every byte.
//
// Behaviour  A wire that nothing drives is high. The peripheral has SCK and MOSI while it is on as
// a
//            master, and the port has them otherwise.
// Inexact    MISO is not wired, and reads as 0.
#pragma once

#include <avr_ioport.h>
#include <avr_spi.h>

#include <array>

#include "cpu.hpp"
#include "options.hpp"
#include "outbox.hpp"

namespace vkit::avr {

class SwitchWires {
public:
    SwitchWires(Cpu& cpu, const ArduinoBoard& board, const Wiring& wiring, Outbox& outbox);

    void set_contact(bool closed);

    /// A likely slip in the wiring, if the sketch has sent something and none of it got through.
    std::optional<std::string> doubt() const;

private:
    enum Wire : std::size_t { ss, sck, sdi };

    avr_ioport_t& port_of(Pin pin) const { return cpu_.module<avr_ioport_t>("port", pin.port); }
    bool is_output(Wire wire) const;
    bool mastering() const;
    char level_of(Wire wire) const;
    void follow_pins();
    void write_data(Byte byte);
    void end_byte();

    Cpu& cpu_;
    const ArduinoBoard& board_;
    Wiring wiring_;
    Outbox& outbox_;
    avr_spi_t& spi_;
    Cpu::Timer byte_sent_{cpu_, [this] { end_byte(); }};
    bool on_spi_pins_;
    std::array<Pin, 3> pins_;
    /// Null for an SS that is tied low.
    std::array<avr_ioport_t*, 3> ports_{};

    /// As the kit was last told, with - for a wire that the peripheral has.
    std::array<char, 3> levels_{'0', '1', '1'};
    bool sck_has_been_high_ = false;
    bool sending_ = false;
    bool contact_closed_ = false;
    enum class Slip { none, ss_high, not_outputs, other_pins } slip_ = Slip::none;
    bool got_through_ = false;
};

}  // namespace vkit::avr
