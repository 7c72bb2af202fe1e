#include "panel/hotkeys.hpp"

#include <array>
#include <string_view>

namespace vkit {
namespace {

constexpr std::array<std::string_view, 4> keyboard_rows{"12345678", "QWERTYUI", "ASDFGHJK",
                                                        "ZXCVBNM,"};

/// A panel that is too wide or too tall for the keyboard is folded to fit.
int keyboard_columns(int switches, int columns) {
    const auto rows = static_cast<int>(keyboard_rows.size());
    const auto widest = static_cast<int>(keyboard_rows.front().size());
    if (columns > widest) {
        return widest;
    }
    return columns * rows < switches ? (switches + rows - 1) / rows : columns;
}

}  // namespace

Hotkeys::Hotkeys(int switches, int columns)
    : switches_(switches), columns_(keyboard_columns(switches, columns)) {}

char Hotkeys::key_of(int index) const {
    return keyboard_rows.at(index / columns_).at(index % columns_);
}

std::optional<int> Hotkeys::switch_of(char key) const {
    for (int index = 0; index < switches_; ++index) {
        if (key_of(index) == key) {
            return index;
        }
    }
    return std::nullopt;
}

}  // namespace vkit
