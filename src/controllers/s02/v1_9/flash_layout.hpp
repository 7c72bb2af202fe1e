#pragma once

#include "controllers/s02/hardware.hpp"

// Firmware 1.9 packs its images end to end, while a flash file gives each 256 bytes (ruling K19).
// The chip keeps the file's layout, so that a file opens under either firmware. These read what
// 1.9 would find at any address, even one that lies outside its images or its blocks.
namespace vkit::s02::v1_9 {

/// Into RAM.
void read_image(Io& io, int address);
BlockBytes read_block(Io& io, int address);

}  // namespace vkit::s02::v1_9
