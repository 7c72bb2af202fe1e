#include "devices/sst25vf080b.hpp"

#include <algorithm>
#include <bit>

namespace vkit {
namespace {

constexpr std::array<Byte, 3> jedec_bytes{0xBF, 0x25, 0x8E};
constexpr std::size_t addressed_length = 4;  // an opcode and three address bytes
constexpr std::size_t kib = 1024;

/// Where protection begins, for each value of BP2..BP0.
constexpr std::array<std::size_t, 8> protected_from{0x100000, 0xF0000, 0xE0000, 0xC0000, 0x80000};

}  // namespace

void Sst25vf080b::set_pins(Time now, SpiPins pins) {
    const SpiPins before = std::exchange(pins_, pins);
    if (pins.select) {
        if (!before.select && length_ > 0 && bits_ == 0 && !ignoring_) {
            execute(now);
        }
    } else if (before.select) {
        length_ = 0;
        bits_ = 0;
        ignoring_ = false;
        shift_out_ = 0xFF;
        so_ = true;
    } else if (pins.clock && !before.clock) {
        shift_in_ = low_byte(shift_in_ << 1 | (pins.data ? 1 : 0));
        bits_ = (bits_ + 1) % 8;
        if (bits_ == 0) {
            accept(now, shift_in_);
        }
    } else if (before.clock && !pins.clock) {
        so_ = bit(shift_out_, 7 - bits_);
    }
}

Byte Sst25vf080b::transfer(Time now, Byte in) {
    if (pins_.select) {
        return 0xFF;
    }
    const Byte out = shift_out_;
    accept(now, in);
    so_ = bit(shift_out_, 7);
    return out;
}

bool Sst25vf080b::stream(std::span<Byte> out) {
    // shift_out_ holds the byte before address_.
    if (pins_.select || !reading() || address_ == 0 || address_ + out.size() > size) {
        return false;
    }
    cells_.read(address_ - 1, out);
    address_ += out.size() - 1;
    length_ += out.size();
    shift_out_ = next_output();
    so_ = bit(shift_out_, 7);
    return true;
}

void Sst25vf080b::power_cycle(Time now) {
    finish_operation(now);
    if ((status_ & busy) != 0 && now > operation_.start) {
        const double share = std::chrono::duration<double>(now - operation_.start) /
                             (operation_.end - operation_.start);
        operation_.erase_size =
            static_cast<std::size_t>(share * static_cast<double>(operation_.erase_size));
        finish_operation(operation_.end);
    }
    status_ = block_protection;
    status_unlocked_ = false;
    pins_ = idle_pins;
}

void Sst25vf080b::finish_operation(Time now) {
    if ((status_ & busy) == 0 || now < operation_.end) {
        return;
    }
    if (operation_.erase_size > 0) {
        cells_.erase(operation_.erase_from, operation_.erase_size);
        stuck_bits_.erase(operation_.erase_from, operation_.erase_size);
    }
    // Auto-increment keeps the chip write-enabled until it is told otherwise or runs out of room.
    const bool goes_on = (status_ & auto_increment) != 0 &&
                         address_ < protected_from[(status_ & block_protection) >> 2];
    status_ &= goes_on ? low_byte(~busy) : Byte{writable_bits};
}

void Sst25vf080b::accept(Time now, Byte byte) {
    finish_operation(now);
    if (length_ < instruction_.size()) {
        instruction_[length_] = byte;
    }
    ++length_;
    ignoring_ = ignoring_ || (length_ == 1 && !accepts_opcode());
    if (ignoring_) {
        return;
    }
    if (length_ == addressed_length && (status_ & auto_increment) == 0) {
        address_ = (instruction_[1] << 16 | instruction_[2] << 8 | instruction_[3]) % size;
    }
    shift_out_ = next_output();
}

bool Sst25vf080b::accepts_opcode() {
    const Byte opcode = instruction_[0];
    if (opcode == read_status || opcode == write_disable) {
        return true;
    }
    if ((status_ & busy) != 0) {
        complain("the chip is busy; poll its status first");
        return false;
    }
    if ((status_ & auto_increment) != 0 && opcode != word_program) {
        complain("auto-increment programming is on; end it with 04");
        return false;
    }
    return true;
}

bool Sst25vf080b::reading() const {
    return !ignoring_ && ((instruction_[0] == read && length_ >= addressed_length) ||
                          (instruction_[0] == fast_read && length_ > addressed_length));
}

Byte Sst25vf080b::next_output() {
    if (reading()) {
        return cells_.at(std::exchange(address_, (address_ + 1) % size));
    }
    if (instruction_[0] == jedec_id) {
        return jedec_bytes[(length_ - 1) % jedec_bytes.size()];
    }
    return instruction_[0] == read_status ? status_ : 0xFF;
}

void Sst25vf080b::execute(Time now) {
    const bool unlocked = std::exchange(status_unlocked_, instruction_[0] == enable_write_status);
    const auto has = [&](std::size_t length) {
        if (length_ < length) {
            complain("CE# rose before the instruction was whole");
        }
        return length_ >= length;
    };

    switch (instruction_[0]) {
    case write_enable:
        status_ |= write_enabled;
        break;
    case write_disable:
        status_ &= writable_bits | busy;
        break;
    case write_status:
        if (!unlocked && (status_ & write_enabled) == 0) {
            complain("the status register is locked; send 50 or 06 first");
        } else if (has(2)) {
            status_ = instruction_[1] & writable_bits;
        }
        break;
    case byte_program:
        if (has(addressed_length + 1) && may_write(address_ + 1)) {
            program(now, ByteSpan(instruction_).subspan(addressed_length, 1));
        }
        break;
    case word_program: {
        const std::size_t data_from = (status_ & auto_increment) != 0 ? 1 : addressed_length;
        address_ -= address_ % 2;
        if (has(data_from + 2) && may_write(address_ + 2)) {
            status_ |= auto_increment;
            program(now, ByteSpan(instruction_).subspan(data_from, 2));
        }
        break;
    }
    case erase_4k:
    case erase_32k:
    case erase_64k:
        if (has(addressed_length)) {
            const Byte opcode = instruction_[0];
            erase(now,
                  (opcode == erase_4k    ? 4
                   : opcode == erase_32k ? 32
                                         : 64) *
                      kib,
                  block_erase_time);
        }
        break;
    case chip_erase:
    case chip_erase_alias:
        erase(now, size, chip_erase_time_);
        break;
    case read:
    case fast_read:
    case read_status:
    case jedec_id:
    case enable_write_status:
        break;
    default:
        complain("it is no instruction of this chip");
    }
}

void Sst25vf080b::program(Time now, ByteSpan data) {
    std::array<Byte, 2> result{};
    for (std::size_t i = 0; i < data.size(); ++i) {
        const std::size_t address = address_ + i;
        result[i] = cells_.at(address) & data[i];
        if (const Byte stuck = data[i] ^ result[i]; stuck != 0) {
            stuck_bits_.set(address, stuck_bits_.at(address) | stuck);
            stuck_count_ += std::popcount(stuck);
        }
    }
    cells_.write(address_, ByteSpan(result).first(data.size()));
    address_ += data.size();
    status_ |= busy;
    operation_ = {now, now + program_time};
}

void Sst25vf080b::erase(Time now, std::size_t block_size, Duration time) {
    const std::size_t from = address_ % size / block_size * block_size;
    if (may_write(from + block_size)) {
        status_ |= busy;
        operation_ = {now, now + time, from, block_size};
    }
}

bool Sst25vf080b::may_write(std::size_t end) {
    if ((status_ & write_enabled) == 0) {
        complain("writing is not enabled; send 06 first");
        return false;
    }
    if (end > protected_from[(status_ & block_protection) >> 2]) {
        complain("the address is protected; clear the BP bits with 50 and 01");
        return false;
    }
    return true;
}

void Sst25vf080b::complain(const char* why) {
    complaint_ = {WarningCode::flash_misuse, {"the flash ignored {2}: {}", instruction_[0], why}};
}

}  // namespace vkit
