#pragma once

#include <string>
#include <string_view>

#include "media/font_file.hpp"

// From a line of UTF-8 to the characters that a font draws. A letter and its accent, as macOS may
// write them, become one character. One that the font lacks is an InputError that names it.
namespace vkit {

/// `advice` ends the message.
std::u32string spell_built_in(std::string_view line, std::string_view advice = "");

std::u32string spell_for(const FontFile& font, std::string_view line);

/// "Tür" becomes "tur". Text that is not valid UTF-8 stays as it is.
std::string without_accents_or_case(std::string_view text);

std::string utf8_of(std::u32string_view characters);

/// The whole of the UTF-8 character that starts `text`.
std::string first_character(std::string_view text);

}  // namespace vkit
