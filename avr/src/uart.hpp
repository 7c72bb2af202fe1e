// One of the processor's UARTs. simavr's own takes 11 bits for every byte and can hold 64.
//
// Behaviour  One byte waits behind the one being sent. Two wait to be read, and a third in the
// shift
//            register; a fourth is lost, and sets DOR.
// Inexact    The RX and TX pins do not move, and FE and UPE are never set.
#pragma once

#include <avr_uart.h>

#include <deque>
#include <functional>
#include <optional>

#include "cpu.hpp"
#include "outbox.hpp"

namespace vkit::avr {

class Uart {
public:
    /// Told of each byte as its start bit begins, and of each new format.
    using Listener = std::function<void(Time, std::optional<Byte>, const UartFormat&)>;

    Uart(Cpu& cpu, int number, Listener listener);

    /// A byte has ended its stop bit.
    void receive(Byte byte);

private:
    Cycles cycles_in_a_bit() const;
    UartFormat format() const;
    void reset();
    Byte read_data();
    void write_data(Byte byte);
    void write_status(Byte value);
    void send_next(Cycles start);
    void follow_registers();
    void follow_buffers();

    Cpu& cpu_;
    avr_uart_t& registers_;
    Listener listener_;
    Cpu::Timer sent_{cpu_, [this] { send_next(*sending_until_); }};

    UartFormat format_;
    std::optional<Cycles> sending_until_;
    std::optional<Byte> waiting_;
    std::deque<Byte> received_;
};

}  // namespace vkit::avr
