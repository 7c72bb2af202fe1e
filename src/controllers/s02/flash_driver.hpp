#pragma once

#include "controllers/s02/hardware.hpp"

// The firmwares' routines for the flash. They reach it only over SPI.
namespace vkit::s02 {

/// Clears the block protection that the chip powers up with.
void unprotect_flash(Io& io);

void read_flash(Io& io, std::size_t offset, std::span<Byte> bytes);

/// With `status_read`, one follows in the same select. The chip does not answer it.
void start_erase(Io& io, bool status_read = false);

/// A write goes on a word at a time, so a loss of power leaves it half done.
void program_first_word(Io& io, std::size_t offset, ByteSpan word);
void program_next_word(Io& io, ByteSpan word);

/// Ends a write or an erase, if the chip is done. If not, it waits before the next try.
bool try_to_finish(Io& io);

}  // namespace vkit::s02
