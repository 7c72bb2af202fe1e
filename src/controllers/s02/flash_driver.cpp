#include "controllers/s02/flash_driver.hpp"

#include <initializer_list>

namespace vkit::s02 {
namespace {

using Flash = Sst25vf080b;

// 16 MHz, the PIC18F46K40's fastest SPI clock.
constexpr SpiWiring flash_bus{SignalGroup::flash, 500ns,          wire::flash_ce,
                              wire::flash_sck,    wire::flash_si, wire::flash_so};
constexpr Duration poll_interval = 500us;
/// A word takes so little time that the firmware waits it out, with a margin, rather than poll.
constexpr Duration word_wait = Flash::program_time + 1500ns;

void instruct(Io& io, std::initializer_list<Byte> instruction, std::span<Byte> answer = {}) {
    SpiMaster bus(io.hardware.flash, flash_bus, io.clock, io.out);
    bus.select();
    bus.write(instruction);
    if (!answer.empty()) {
        bus.read(answer);
    }
    bus.deselect();
    io.clock = bus.time();
}

bool flash_is_busy(Io& io) {
    SpiMaster bus(io.hardware.flash, flash_bus, io.clock, io.out);
    bus.select();
    bus.exchange(Flash::read_status);
    const Byte status = bus.exchange(0);
    bus.deselect();
    io.clock = bus.time();
    return (status & Flash::busy) != 0;
}

}  // namespace

void unprotect_flash(Io& io) {
    instruct(io, {Flash::enable_write_status});
    instruct(io, {Flash::write_status, 0});
}

void read_flash(Io& io, std::size_t offset, std::span<Byte> bytes) {
    instruct(io, {Flash::read, low_byte(offset >> 16), high_byte(offset), low_byte(offset)}, bytes);
}

void start_erase(Io& io, bool status_read) {
    instruct(io, {Flash::write_enable});
    if (status_read) {
        instruct(io, {Flash::chip_erase_alias, Flash::read_status, 0xFF});
    } else {
        instruct(io, {Flash::chip_erase});
    }
}

void program_first_word(Io& io, std::size_t offset, ByteSpan word) {
    instruct(io, {Flash::write_enable});
    instruct(io, {Flash::word_program, low_byte(offset >> 16), high_byte(offset), low_byte(offset),
                  word[0], word[1]});
    io.clock += word_wait;
}

void program_next_word(Io& io, ByteSpan word) {
    instruct(io, {Flash::word_program, word[0], word[1]});
    io.clock += word_wait;
}

bool try_to_finish(Io& io) {
    if (flash_is_busy(io)) {
        io.clock += poll_interval;
        return false;
    }
    instruct(io, {Flash::write_disable});
    if (const auto complaint = io.hardware.flash.take_complaint()) {
        io.out.emit(*complaint);
    }
    return true;
}

}  // namespace vkit::s02
