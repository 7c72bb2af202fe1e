#pragma once

#include <charconv>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace vkit {

/// Always at least one piece.
std::vector<std::string_view> split_at(std::string_view text, char separator);

/// Without white space at either end. A no-break space counts as such.
std::string_view without_blanks(std::string_view text);

/// The number that the whole of `text` spells, if it does and Number can hold it. A base may
/// follow.
template <class Number, class... Base>
std::optional<Number> parse_number(std::string_view text, Base... base) {
    Number number{};
    const char* const end = std::to_address(text.end());
    const auto parsed = std::from_chars(std::to_address(text.begin()), end, number, base...);
    return parsed.ec == std::errc{} && parsed.ptr == end ? std::optional(number) : std::nullopt;
}

/// Digits and nothing else.
std::optional<int> whole_number(std::string_view text, int base = 10);

/// With each control character but those in `kept` spelt as in TOML and JSON, such as \u001B, so
/// that a terminal shows it and does not obey it.
std::string printable(std::string_view text, std::string_view kept = "\n\t");

/// "1 line" or "3 lines".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace vkit
