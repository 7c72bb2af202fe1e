#include <utf8.h>

#include <algorithm>
#include <iterator>

#include "core/error.hpp"
#include "media/files.hpp"

namespace vkit {
namespace {

/// Copies UTF-16 as UTF-8, as far as it is valid. Returns whether that was all.
bool copy_utf16(ByteSpan content, TextEncoding encoding, std::string& text) {
    const std::size_t high = encoding == TextEncoding::utf16_big ? 0 : 1;
    std::u16string units;
    for (std::size_t at = 0; at + 1 < content.size(); at += 2) {
        units += static_cast<char16_t>(content[at + high] << 8 | content[at + 1 - high]);
    }
    try {
        utf8::utf16to8(units.begin(), units.end(), std::back_inserter(text));
    } catch (const utf8::exception&) {
        return false;
    }
    return content.size() % 2 == 0;
}

/// With no byte-order mark, and every line ended by \n.
std::string plain_lines(std::string_view saved) {
    constexpr std::string_view mark = "\xEF\xBB\xBF";
    while (saved.starts_with(mark)) {
        saved.remove_prefix(mark.size());
    }
    std::string text;
    char previous = 0;
    for (const char character : saved) {
        if (character != '\n' || previous != '\r') {
            text += character == '\r' ? '\n' : character;
        }
        previous = character;
    }
    return text;
}

}  // namespace

TextEncoding encoding_of(ByteSpan content) {
    const auto has_high_half_at = [&](std::size_t high) {
        const std::size_t low = 1 - high;
        return (content.size() >= 2 && content[high] == 0xFE && content[low] == 0xFF) ||
               (content.size() >= 4 && content[high] == 0 && content[high + 2] == 0 &&
                content[low] != 0);
    };
    if (has_high_half_at(1)) {
        return TextEncoding::utf16_little;
    }
    return has_high_half_at(0) ? TextEncoding::utf16_big : TextEncoding::utf8;
}

std::string decode_text(ByteSpan content, const std::string& name) {
    // The text up to the first fault, which gives that its line.
    std::string text;
    std::string fault;
    if (const TextEncoding encoding = encoding_of(content); encoding == TextEncoding::utf8) {
        const auto invalid = utf8::find_invalid(content.begin(), content.end());
        text.assign(content.begin(), invalid);
        if (invalid != content.end()) {
            fault = "byte " + hex_number(*invalid, 2) + " is not UTF-8; save the file as UTF-8";
        }
    } else if (!copy_utf16(content, encoding, text)) {
        fault = "this is not valid UTF-16; save the file as UTF-8";
    }
    if (const std::size_t zero = text.find('\0'); zero != std::string::npos) {
        text.resize(zero);
        fault = "holds a zero byte, so this is not a text file";
    }
    text = plain_lines(text);
    if (!fault.empty()) {
        const auto line = std::ranges::count(text, '\n') + 1;
        throw InputError(name + ":" + std::to_string(line) + ": " + fault);
    }
    return text;
}

}  // namespace vkit
