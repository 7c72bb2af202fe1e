#include "switch_wires.hpp"

#include <fmt/core.h>

#include <set>

namespace vkit::avr {
namespace {

// Bits of SPCR and SPSR that simavr does not name.
constexpr int clock_phase = 2;
constexpr int data_order = 5;
constexpr int write_collision = 6;

}  // namespace

SwitchWires::SwitchWires(Cpu& cpu, const ArduinoBoard& board, const Wiring& wiring, Outbox& outbox)
    : cpu_(cpu),
      board_(board),
      wiring_(wiring),
      outbox_(outbox),
      spi_(cpu.module<avr_spi_t>("spi", 0)),
      on_spi_pins_(wiring.sck == board.pin(board.sck) && wiring.sdi == board.pin(board.mosi)),
      pins_{wiring.ss.value_or(Pin()), wiring.sck, wiring.sdi},
      ports_{wiring.ss ? &port_of(*wiring.ss) : nullptr, &port_of(wiring.sck),
             &port_of(wiring.sdi)} {
    std::set<int> addresses{spi_.r_spcr};
    for (const avr_ioport_t* port : ports_) {
        if (port != nullptr) {
            addresses.insert({port->r_port, port->r_ddr, port->r_pin});
        }
    }
    for (const int address : addresses) {
        cpu.after_write(address, [this] { follow_pins(); });
    }
    cpu.on_write(spi_.r_spdr, [this](Byte byte) { write_data(byte); });
    cpu.on_write(spi_.r_spsr, [this](Byte value) { cpu_.set(spi_.spr[2], bit(value, 0)); });
    const auto begin = [this] {
        sending_ = sck_has_been_high_ = false;
        follow_pins();
        set_contact(contact_closed_);
    };
    cpu.after_reset(begin);
    // The kit may have kept SS from an earlier sketch.
    levels_[ss] = '-';
    begin();
}

void SwitchWires::set_contact(bool closed) {
    contact_closed_ = closed;
    if (wiring_.contact) {
        avr_ioport_t& port = port_of(*wiring_.contact);
        const Byte mask = low_byte(1 << wiring_.contact->bit);
        port.external = {mask, closed ? Byte{0} : mask};
        // A reset clears the register, and simavr passes on only a change.
        cpu_.data(port.r_pin) =
            low_byte((cpu_.data(port.r_pin) & ~mask) | port.external.pull_value);
        avr_raise_irq(port.io.irq + wiring_.contact->bit, closed ? 0 : 1);
    }
}

bool SwitchWires::is_output(Wire wire) const {
    return bit(cpu_.data(ports_[wire]->r_ddr), pins_[wire].bit);
}

bool SwitchWires::mastering() const {
    return cpu_.get(spi_.spe) != 0 && cpu_.get(spi_.mstr) != 0;
}

char SwitchWires::level_of(Wire wire) const {
    if (ports_[wire] == nullptr) {
        return '0';
    }
    if (wire != ss && on_spi_pins_ && mastering()) {
        return '-';
    }
    return !is_output(wire) || bit(cpu_.data(ports_[wire]->r_port), pins_[wire].bit) ? '1' : '0';
}

void SwitchWires::follow_pins() {
    std::array levels{level_of(ss), level_of(sck), level_of(sdi)};
    // Making SCK an output takes it from floating to low, which is no clock.
    sck_has_been_high_ = sck_has_been_high_ || (levels[sck] == '1' && is_output(sck));
    if (levels[sck] == '0' && !sck_has_been_high_ && levels[ss] == '0') {
        levels[sck] = levels_[sck];
    }
    if (levels == levels_) {
        return;
    }
    if (levels_[sck] == '1' && levels[sck] == '0' && sck_has_been_high_) {
        got_through_ = got_through_ || levels[ss] == '0';
        slip_ = Slip::ss_high;
    }
    levels_ = levels;
    outbox_.pins(cpu_.now(), {levels.data(), levels.size()});
}

void SwitchWires::write_data(Byte byte) {
    constexpr std::array dividers{4, 16, 64, 128};
    Byte& status = cpu_.data(spi_.r_spsr);
    status = low_byte((status & ~(1 << write_collision)) | (sending_ ? 1 << write_collision : 0));
    if (sending_ || !mastering()) {
        return;
    }
    cpu_.hold_flag(spi_.spi, false);
    const Byte control = cpu_.data(spi_.r_spcr);
    const int divider = dividers[control & 3] >> cpu_.get(spi_.spr[2]);
    sending_ = true;
    byte_sent_.set(cpu_.cycle() + Cycles{8} * divider + 1);

    slip_ = !on_spi_pins_                      ? Slip::other_pins
            : is_output(sck) && is_output(sdi) ? Slip::ss_high
                                               : Slip::not_outputs;
    if (slip_ == Slip::ss_high) {
        got_through_ = got_through_ || levels_[ss] == '0';
        outbox_.spi(cpu_.now(), byte,
                    {cpu_.hz() / divider, control >> clock_phase & 3, bit(control, data_order)});
    }
}

void SwitchWires::end_byte() {
    sending_ = false;
    cpu_.hold_flag(spi_.spi, true);
}

std::optional<std::string> SwitchWires::doubt() const {
    if (got_through_ || slip_ == Slip::none) {
        return std::nullopt;
    }
    if (slip_ == Slip::ss_high) {
        return fmt::format("SS on {} was high whenever the sketch sent; name its pin with --ss",
                           board_.name_of(pins_[ss]));
    }
    return fmt::format("the sketch uses the hardware SPI, on D{} and D{}, but {}", board_.sck,
                       board_.mosi,
                       slip_ == Slip::other_pins ? "--sck or --sdi wires the switch elsewhere"
                                                 : "has not made both of them outputs");
}

}  // namespace vkit::avr
