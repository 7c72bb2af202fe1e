#pragma once

#include "project/design.hpp"
#include "project/toml/document.hpp"

// The kinds of value that a project's keys take. A bad one throws InputError.
namespace vkit {

inline constexpr int longest_time_ms = 3'600'000;

/// A colour, or a pair that alternates. Notes any rounding.
BacklightCodes read_backlight(const TomlValue& value, const std::string& origin, Loading& loading);

/// `press_string` and `release_string`, of a screen or a switch.
KeyStrings read_key_strings(TableReader& table, const Loading& loading);

/// A key that is the number of one of `count` switches.
int read_switch_number(const std::string& key, int count);

}  // namespace vkit
