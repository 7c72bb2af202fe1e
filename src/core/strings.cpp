#include "core/strings.hpp"

#include "core/bytes.hpp"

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

std::optional<int> whole_number(std::string_view text, int base) {
    return text.starts_with('-') ? std::nullopt : parse_number<int>(text, base);
}

std::string printable(std::string_view text, std::string_view kept) {
    std::string result;
    result.reserve(text.size());
    for (std::size_t index = 0; index < text.size(); ++index) {
        const auto byte = static_cast<Byte>(text[index]);
        const auto next = static_cast<Byte>(index + 1 < text.size() ? text[index + 1] : 0);
        if (byte == 0xC2 && next >= 0x80 && next <= 0x9F) {  // U+0080 to U+009F, in UTF-8
            result += "\\u" + hex_number(next, 4);
            ++index;
        } else if ((byte < ' ' || byte == 0x7F) &&
                   kept.find(text[index]) == std::string_view::npos) {
            result += "\\u" + hex_number(byte, 4);
        } else {
            result += text[index];
        }
    }
    return result;
}

std::string counted(std::size_t count, std::string_view noun) {
    const char* const ending = count == 1 ? "" : noun.ends_with('s') ? "es" : "s";
    return std::to_string(count) + " " + std::string(noun) + ending;
}

}  // namespace vkit
