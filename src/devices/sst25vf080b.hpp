// Microchip's SST25VF080B: 1 MiB of NOR flash on SPI.
//
// Pins       CE#  chip enable, active low     SI  data in, sampled on SCK's rising edge
//            SCK  clock, mode 0 or 3          SO  data out, changed on SCK's falling edge
// Behaviour  Programming only clears bits, and only an erase sets them. A write starts when CE#
//            rises after a whole instruction; it needs write-enable, and is ignored while the chip
//            is busy or the address is protected. Power-up protects everything.
// Inexact    Times are the datasheet's typical ones. WP# and HOLD# are tied high, and SO reads 1
//            when it floats. Read-ID (90, AB) and SO as a busy line (70, 80) are missing. An erase
//            that loses power has cleared its first sectors, in proportion to the time it had.
#pragma once

#include <array>
#include <optional>

#include "core/memory.hpp"
#include "devices/spi.hpp"

namespace vkit {

class Sst25vf080b {
public:
    static constexpr std::size_t size = 1 << 20;
    static constexpr Duration program_time = 7us;
    static constexpr Duration block_erase_time = 18ms;
    static constexpr Duration typical_chip_erase_time = 35ms;
    static constexpr SpiPins idle_pins{.select = true, .clock = false, .data = false};

    enum Opcode : Byte {
        write_status = 0x01,
        byte_program = 0x02,
        read = 0x03,
        write_disable = 0x04,
        read_status = 0x05,
        write_enable = 0x06,
        fast_read = 0x0B,
        erase_4k = 0x20,
        enable_write_status = 0x50,
        erase_32k = 0x52,
        chip_erase = 0x60,
        jedec_id = 0x9F,
        word_program = 0xAD,  // auto address increment
        chip_erase_alias = 0xC7,
        erase_64k = 0xD8,
    };

    enum Status : Byte {
        busy = 0x01,
        write_enabled = 0x02,
        block_protection = 0x1C,
        writable_bits = 0xBC,
        auto_increment = 0x40,
    };

    explicit Sst25vf080b(Memory cells = Memory(size)) : cells_(std::move(cells)) {}

    const SpiPins& pins() const { return pins_; }
    void set_pins(Time now, SpiPins pins);
    bool data_out() const { return pins_.select || so_; }

    /// Eight clocks at once. `now` is the last rising edge.
    Byte transfer(Time now, Byte in);
    /// The next bytes of a read at once. False, with nothing done, if no read is under way.
    bool stream(std::span<Byte> out);

    /// Removes the power and applies it again.
    void power_cycle(Time now);

    /// The latest misuse, once.
    std::optional<Warning> take_complaint() { return std::exchange(complaint_, std::nullopt); }

    // For the bench; no pin gives these.
    const Memory& cells() const { return cells_; }
    /// The bits that a write wanted set, and found already cleared.
    const Memory& stuck_bits() const { return stuck_bits_; }
    std::int64_t stuck_count() const { return stuck_count_; }
    void set_chip_erase_time(Duration time) { chip_erase_time_ = time; }

private:
    struct Operation {
        Time start{};
        Time end{};
        std::size_t erase_from = 0;
        std::size_t erase_size = 0;
    };

    void finish_operation(Time now);
    void accept(Time now, Byte byte);
    bool accepts_opcode();
    bool reading() const;
    Byte next_output();
    void execute(Time now);
    void program(Time now, ByteSpan data);
    void erase(Time now, std::size_t block_size, Duration time);
    bool may_write(std::size_t end);
    void complain(const char* why);

    Memory cells_;
    Memory stuck_bits_{size, 0};
    std::int64_t stuck_count_ = 0;
    Duration chip_erase_time_ = typical_chip_erase_time;

    Byte status_ = block_protection;
    bool status_unlocked_ = false;
    Operation operation_;
    std::size_t address_ = 0;

    // The instruction since CE# fell.
    std::array<Byte, 6> instruction_{};
    std::size_t length_ = 0;
    bool ignoring_ = false;

    SpiPins pins_ = idle_pins;
    int bits_ = 0;
    Byte shift_in_ = 0;
    Byte shift_out_ = 0xFF;
    bool so_ = true;

    std::optional<Warning> complaint_;
};

}  // namespace vkit
