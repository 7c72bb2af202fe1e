#include "boards.hpp"

#include <fmt/core.h>

#include <array>

#include "core/error.hpp"
#include "core/names.hpp"

namespace vkit::avr {
namespace {

constexpr std::size_t pin_width = 3;

constexpr std::string_view uno_pins =
    "D0 D1 D2 D3 D4 D5 D6 D7 B0 B1 B2 B3 B4 B5 C0 C1 C2 C3 C4 C5 ";
constexpr std::string_view mega_pins =
    "E0 E1 E4 E5 G5 E3 H3 H4 H5 H6 B4 B5 B6 B7 J1 J0 H1 H0 D3 D2 D1 D0 "
    "A0 A1 A2 A3 A4 A5 A6 A7 C7 C6 C5 C4 C3 C2 C1 C0 D7 G2 G1 G0 "
    "L7 L6 L5 L4 L3 L2 L1 L0 B3 B2 B1 B0 "
    "F0 F1 F2 F3 F4 F5 F6 F7 K0 K1 K2 K3 K4 K5 K6 K7 ";

constexpr std::array<ArduinoBoard, 3> board_table{{
    {"uno", "atmega328p", 0x8000, 0x400, 0x08FF, 5, 1, uno_pins, 14, 10, 11, 13},
    // Its A6 and A7 are analogue inputs only.
    {"nano", "atmega328p", 0x8000, 0x400, 0x08FF, 5, 1, uno_pins, 14, 10, 11, 13},
    {"mega", "atmega2560", 0x40000, 0x1000, 0x21FF, 6, 4, mega_pins, 54, 53, 51, 52},
}};

}  // namespace

Pin ArduinoBoard::pin(int number) const {
    return {pins[number * pin_width], pins[number * pin_width + 1] - '0'};
}

Pin ArduinoBoard::pin(std::string_view pin_name) const {
    const std::string wanted = lower_case(pin_name);
    const auto count = static_cast<int>(pins.size() / pin_width);
    for (int number = 0; number < count; ++number) {
        if (wanted == std::to_string(number) || wanted == fmt::format("d{}", number) ||
            (number >= a0 && wanted == fmt::format("a{}", number - a0))) {
            return pin(number);
        }
    }
    throw InputError(fmt::format("the {} has no digital pin '{}'; it has D0 to D{} and A0 to A{}",
                                 name, pin_name, a0 - 1, count - a0 - 1));
}

std::string ArduinoBoard::name_of(Pin wanted) const {
    int number = 0;
    while (pin(number) != wanted) {
        ++number;
    }
    return number < a0 ? fmt::format("D{}", number) : fmt::format("A{}", number - a0);
}

std::span<const ArduinoBoard> all_boards() {
    return board_table;
}

const ArduinoBoard& find_board(std::string_view name) {
    for (const ArduinoBoard& board : board_table) {
        if (board.name == lower_case(name)) {
            return board;
        }
    }
    throw InputError(fmt::format("there is no board '{}'; choose uno, nano or mega", name));
}

}  // namespace vkit::avr
