#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

namespace vkit::avr {

struct Pin {
    char port = 0;
    int bit = 0;

    bool operator==(const Pin&) const = default;
};

struct ArduinoBoard {
    std::string_view name;
    const char* processor;
    std::size_t flash_size;
    std::size_t eeprom_size;
    int last_ram_address;
    /// The 5 of avr-gcc's "avr5".
    unsigned architecture;
    int uart_count;
    /// Each pin's port and bit, such as "B2", with a blank after each, from D0 on.
    std::string_view pins;
    /// The numbers of these pins.
    int a0, ss, mosi, sck;

    Pin pin(int number) const;
    /// Reads "D10", "10" or "A0". Throws InputError.
    Pin pin(std::string_view pin_name) const;
    std::string name_of(Pin wanted) const;
};

std::span<const ArduinoBoard> all_boards();

/// Throws InputError.
const ArduinoBoard& find_board(std::string_view name);

}  // namespace vkit::avr
