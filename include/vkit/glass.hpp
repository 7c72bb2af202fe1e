#pragma once

#include <array>
#include <chrono>
#include <string>
#include <vector>

namespace vkit {
inline namespace api_v1 {

/// What a person would see of one display.
struct Glass {
    /// Top first, each a string of '#' (dark) and '.'.
    std::vector<std::string> rows;
    /// For each row, how much longer than the average it is driven, and so how much darker it
    /// looks: 0 is even, and 1 twice as long.
    std::vector<float> row_excess;
    /// Red, green and blue, each 0..1, before brightness.
    std::array<float, 3> backlight{};
    /// The brightness or contrast, as the controller numbers it.
    int level = 0;

    /// (0, 0) is the top left pixel. Throws std::out_of_range for one that is not there.
    bool dark(int x, int y) const { return rows.at(y).at(x) == '#'; }
};

/// A mistake that real hardware would suffer in silence.
struct Diagnostic {
    std::chrono::nanoseconds time{};
    /// Such as "irregular-spi". Codes are stable; messages are for people.
    std::string code;
    std::string message;
};

}  // namespace api_v1
}  // namespace vkit
