#pragma once

#include <string>

#include "boards.hpp"
#include "core/bytes.hpp"

namespace vkit::avr {

/// Both memories whole, with FF where the file has nothing.
struct Firmware {
    Bytes flash;
    Bytes eeprom;
};

/// Reads an ELF or Intel HEX file. Throws InputError unless it holds a program for this board.
Firmware load_firmware(const std::string& path, const ArduinoBoard& board);

}  // namespace vkit::avr
