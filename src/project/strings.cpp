#include "project/strings.hpp"

#include <utf8.h>

#include <charconv>
#include <iterator>
#include <memory>

namespace vkit {

std::vector<std::string_view> split_at(std::string_view text, char separator) {
    std::vector<std::string_view> pieces;
    for (auto end = text.find(separator); end != std::string_view::npos;
         end = text.find(separator)) {
        pieces.push_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    pieces.push_back(text);
    return pieces;
}

std::string_view without_blanks(std::string_view text) {
    for (std::size_t before = 0; before != text.size();) {
        before = text.size();
        for (const std::string_view blank : {" ", "\t", "\n", "\r", "\u00A0"}) {
            text.remove_prefix(text.starts_with(blank) ? blank.size() : 0);
            text.remove_suffix(text.ends_with(blank) ? blank.size() : 0);
        }
    }
    return text;
}

std::string first_character(std::string_view text) {
    auto end = text.begin();
    utf8::next(end, text.end());
    return {text.begin(), end};
}

void append_latin1(std::string& text, unsigned char character) {
    utf8::append(char32_t{character}, std::back_inserter(text));
}

std::optional<int> whole_number(std::string_view text, int base) {
    int value = 0;
    const char* const first = std::to_address(text.begin());
    const auto [end, error] = std::from_chars(first, first + text.size(), value, base);
    if (error != std::errc{} || end != first + text.size() || text.starts_with('-')) {
        return std::nullopt;
    }
    return value;
}

std::string counted(std::size_t count, std::string_view noun) {
    const char* const ending = count == 1 ? "" : noun.ends_with('s') ? "es" : "s";
    return std::to_string(count) + " " + std::string(noun) + ending;
}

}  // namespace vkit
