#include "uart.hpp"

#include <utility>

namespace vkit::avr {

Uart::Uart(Cpu& cpu, int number, Listener listener)
    : cpu_(cpu),
      registers_(cpu.module<avr_uart_t>("uart", static_cast<char>('0' + number))),
      listener_(std::move(listener)) {
    cpu.on_read(registers_.r_udr, [this] { return read_data(); });
    cpu.on_write(registers_.r_udr, [this](Byte byte) { write_data(byte); });
    cpu.on_read(registers_.r_ucsra, [this] { return cpu_.data(registers_.r_ucsra); });
    cpu.on_write(registers_.r_ucsra, [this](Byte value) { write_status(value); });
    for (const int address :
         {int{registers_.r_ucsrb}, int{registers_.r_ucsrc}, static_cast<int>(registers_.ubrrl.reg),
          static_cast<int>(registers_.ubrrh.reg)}) {
        cpu.on_write(address, [this, address](Byte value) {
            cpu_.data(address) = value;
            follow_registers();
        });
    }
    // A handler that leaves its flag up is called again.
    const auto on_handler = [](avr_irq_t*, std::uint32_t running, void* uart) {
        if (running == 0) {
            static_cast<Uart*>(uart)->follow_buffers();
        }
    };
    for (avr_int_vector_t* vector : {&registers_.rxc, &registers_.udrc}) {
        avr_irq_register_notify(vector->irq + AVR_INT_IRQ_RUNNING, on_handler, this);
    }
    cpu.after_reset([this] { reset(); });
    reset();
}

void Uart::reset() {
    cpu_.data(registers_.r_ucsrb) = 0;
    sending_until_.reset();
    waiting_.reset();
    follow_registers();
}

Cycles Uart::cycles_in_a_bit() const {
    const Cycles divisor = (cpu_.get(registers_.ubrrh) << 8 | cpu_.get(registers_.ubrrl)) + 1;
    return divisor * (cpu_.get(registers_.u2x) != 0 ? 8 : 16);
}

UartFormat Uart::format() const {
    if (cpu_.get(registers_.txen) == 0 && cpu_.get(registers_.rxen) == 0) {
        return {};
    }
    const Byte control = cpu_.data(registers_.r_ucsrc);
    const auto divisor = static_cast<int>(cycles_in_a_bit());
    return {.baud = (cpu_.hz() + divisor / 2) / divisor,
            .data_bits = cpu_.get(registers_.ucsz2) != 0 ? 9 : 5 + cpu_.get(registers_.ucsz),
            .parity = !bit(control, 5)  ? "none"
                      : bit(control, 4) ? "odd"
                                        : "even"};
}

void Uart::receive(Byte byte) {
    constexpr std::size_t room = 3;
    if (cpu_.get(registers_.rxen) == 0) {
        return;
    }
    if (received_.size() == room) {
        received_.pop_back();
        cpu_.set(registers_.dor, true);
    }
    received_.push_back(byte);
    follow_buffers();
}

Byte Uart::read_data() {
    if (received_.empty()) {
        return 0;
    }
    const Byte byte = received_.front();
    received_.pop_front();
    cpu_.set(registers_.dor, false);
    follow_buffers();
    return byte;
}

void Uart::write_data(Byte byte) {
    if (cpu_.get(registers_.txen) == 0 || waiting_) {
        return;
    }
    waiting_ = byte;
    if (!sending_until_) {
        send_next(cpu_.cycle());
    }
    follow_buffers();
}

void Uart::write_status(Byte value) {
    constexpr Byte writable = 0x03;  // U2X and MPCM
    Byte& status = cpu_.data(registers_.r_ucsra);
    status = low_byte((status & ~writable) | (value & writable));
    if (bit(value, registers_.txc.raised.bit)) {
        cpu_.hold_flag(registers_.txc, false);
    }
    follow_registers();
}

void Uart::send_next(Cycles start) {
    if (!waiting_) {
        sending_until_.reset();
        cpu_.hold_flag(registers_.txc, true);
        return;
    }
    const int bits =
        2 + format_.data_bits + (format_.parity != "none" ? 1 : 0) + cpu_.get(registers_.usbs);
    sending_until_ = start + bits * cycles_in_a_bit();
    sent_.set(*sending_until_);
    const std::optional<Byte> byte = std::exchange(waiting_, std::nullopt);
    if (format_.baud != 0) {
        listener_(cpu_.now(), byte, format_);
    }
    follow_buffers();
}

void Uart::follow_registers() {
    if (const UartFormat latest = format(); std::exchange(format_, latest) != latest) {
        listener_(cpu_.now(), std::nullopt, format_);
    }
    if (cpu_.get(registers_.rxen) == 0) {
        received_.clear();
    }
    cpu_.hold_flag(registers_.txc, cpu_.get(registers_.txc.raised) != 0);
    follow_buffers();
}

void Uart::follow_buffers() {
    cpu_.hold_flag(registers_.rxc, !received_.empty());
    cpu_.hold_flag(registers_.udrc, !waiting_);
}

}  // namespace vkit::avr
