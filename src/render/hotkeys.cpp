#include "render/hotkeys.hpp"

#include <algorithm>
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
    return std::min(std::max(columns, (switches + rows - 1) / rows), widest);
}

}  // namespace

Hotkeys::Hotkeys(int switches, int columns)
    : switches_(switches), columns_(keyboard_columns(switches, columns)) {}

char Hotkeys::key_of(int index) const {
    const std::size_t row = index / columns_;
    return row < keyboard_rows.size() ? keyboard_rows[row][index % columns_] : '\0';
}

std::optional<int> Hotkeys::switch_of(char key) const {
    for (int index = 0; key != '\0' && index < switches_; ++index) {
        if (key_of(index) == key) {
            return index;
        }
    }
    return std::nullopt;
}

}  // namespace vkit
