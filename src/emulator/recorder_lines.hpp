#pragma once

#include <array>
#include <string>

#include "faults/faulty_board.hpp"

namespace vkit {
class ScenarioOutput;
}

// How a recording spells things, in the format of docs/scenarios.md. Lines end with a newline.
namespace vkit::recording {

/// `line` has no newline yet.
std::string with_comment(std::string line, std::string comment);

/// The top of a file, which says how it was `made`. `remarks` are comment lines.
std::string heading(std::string_view made, std::string_view remarks = "");

std::string memory_lines(const Board& board);

/// The lines that build a fresh board: kit, settings, seed, `memory` and faults.
std::string setup_lines(const FaultyBoard& hardware, const std::string& memory);

std::string input_lines(const Input& input);

/// With `output`, the picture goes into one of its files. Without, it is drawn in the text.
std::string screen_lines(const Board& board, int index, ScenarioOutput* output);
std::string backlight_line(const Board& board, int index);
/// Checks of every screen, backlight and level, and of the buzzer.
std::string panel_lines(const Board& board, ScenarioOutput* output);

/// `text` in quotes, with escapes as parse_bytes() reads them.
std::string quote(std::string_view text);

/// "white", or "1 0.5 0" for a colour with no name.
std::string format_colour(const Colour& colour);

/// A scenario's words for a backlight whose LEDs are each on or off.
inline constexpr auto colour_words = std::to_array<std::pair<std::string_view, Colour>>({
    {"off", {0, 0, 0}},
    {"red", {1, 0, 0}},
    {"green", {0, 1, 0}},
    {"blue", {0, 0, 1}},
    {"yellow", {1, 1, 0}},
    {"cyan", {0, 1, 1}},
    {"magenta", {1, 0, 1}},
    {"white", {1, 1, 1}},
});

}  // namespace vkit::recording
