#pragma once

#include <optional>

#include "controllers/s02/hardware.hpp"

// The firmware's routines for the flash. They reach it only over SPI.
namespace vkit::s02 {

/// Clears the block protection that the chip powers up with.
void unprotect_flash(Io& io);

void read_flash(Io& io, std::size_t offset, std::span<Byte> bytes);
BlockBytes read_block_bytes(Io& io, int address);

/// The attribute block of `address`, if it has a valid one.
std::optional<AttributeBlock> read_block(Io& io, int address);

/// An erase or a write. It goes on a word at a time, so a loss of power leaves it half done.
class FlashJob {
public:
    void start_erase(Io& io);
    /// `data` is a whole number of words.
    void start_write(Io& io, std::size_t offset, ByteSpan data);

    /// Gives the chip the next word, or looks whether it has finished. True once all is done.
    bool step(Io& io);

private:
    Bytes data_;
    std::size_t written_ = 0;
};

}  // namespace vkit::s02
