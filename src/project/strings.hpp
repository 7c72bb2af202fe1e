#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace vkit {

/// Always at least one piece.
std::vector<std::string_view> split_at(std::string_view text, char separator);

/// Without white space at either end. A no-break space counts as such.
std::string_view without_blanks(std::string_view text);

/// The whole of the UTF-8 character that starts `text`.
std::string first_character(std::string_view text);

/// Adds the character U+0000 to U+00FF to UTF-8 text.
void append_latin1(std::string& text, unsigned char character);

/// Digits and nothing else.
std::optional<int> whole_number(std::string_view text, int base = 10);

/// "1 line" or "3 lines".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace vkit
