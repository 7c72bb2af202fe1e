#pragma once

#include <optional>

namespace vkit {

/// Gives each switch of one unit the keyboard key that lies where the switch does: a 4x4 panel is
/// 1234 QWER ASDF ZXCV. Keys are named by what a US keyboard has in that place.
class Hotkeys {
public:
    Hotkeys(int switches, int columns);

    /// 0 for a switch that the keyboard has no room for.
    char key_of(int index) const;
    std::optional<int> switch_of(char key) const;

private:
    int switches_;
    int columns_;
};

}  // namespace vkit
