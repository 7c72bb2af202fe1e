#pragma once

#include "project/design.hpp"
#include "project/toml/document.hpp"

// The kinds of value that a project's keys take. A bad one throws InputError.
namespace vkit {

inline constexpr int longest_time_ms = 3'600'000;

/// A colour, or a pair that alternates. Notes any rounding.
BacklightCodes read_backlight(const TomlValue& value, const std::string& origin, Loading& loading);

/// `press_string` and `release_string`, of a screen or a switch.
KeyStrings read_key_strings(TableReader& table, Controller controller);

/// In whole milliseconds. Notes any rounding.
int read_frame_time(const TomlValue& value, const std::string& origin, Loading& loading);

Fit read_fit(const TomlValue& value);

}  // namespace vkit
