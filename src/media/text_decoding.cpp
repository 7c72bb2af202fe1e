#include <utf8.h>

#include <algorithm>
#include <iterator>

#include "core/error.hpp"
#include "media/files.hpp"

namespace vkit {
namespace {

enum class Encoding { utf8, utf16_little, utf16_big };

/// Gathers decoded text, and knows which line it has reached.
class DecodedText {
public:
    explicit DecodedText(const std::string& name) : name_(&name) {}

    void add(char32_t character) {
        const char32_t previous = previous_;
        previous_ = character;
        if (character == 0) {
            refuse("holds a zero byte, so this is not a text file");
        }
        const bool byte_order_mark = character == 0xFEFF && text_.empty();
        if (!byte_order_mark && (character != '\n' || previous != '\r')) {
            utf8::append(character == '\r' ? U'\n' : character, std::back_inserter(text_));
        }
    }

    [[noreturn]] void refuse(const std::string& cause) const {
        const auto line = std::ranges::count(text_, '\n') + 1;
        throw InputError(*name_ + ":" + std::to_string(line) + ": " + cause);
    }

    std::string take() { return std::move(text_); }

private:
    const std::string* name_;
    std::string text_;
    char32_t previous_ = 0;
};

/// Without a mark, UTF-16 shows in the zero half of two opening ASCII characters.
Encoding detect_encoding(ByteSpan content) {
    const auto opens_with = [&](Byte first, Byte second) {
        return content.size() >= 2 && content[0] == first && content[1] == second;
    };
    const auto zero_halves = [&](int half) {
        return content.size() >= 4 && content[half] == 0 && content[half + 2] == 0 &&
               content[1 - half] != 0;
    };
    if (opens_with(0xFF, 0xFE) || zero_halves(1)) {
        return Encoding::utf16_little;
    }
    return opens_with(0xFE, 0xFF) || zero_halves(0) ? Encoding::utf16_big : Encoding::utf8;
}

void decode_utf8(ByteSpan content, DecodedText& text) {
    const auto invalid = utf8::find_invalid(content.begin(), content.end());
    for (auto next = content.begin(); next != invalid;) {
        text.add(utf8::next(next, invalid));
    }
    if (invalid != content.end()) {
        text.refuse("byte " + hex_number(*invalid, 2) + " is not UTF-8; save the file as UTF-8");
    }
}

void decode_utf16(ByteSpan content, bool big_endian, DecodedText& text) {
    std::u16string units;
    const std::size_t high = big_endian ? 0 : 1;
    for (std::size_t at = 0; at + 1 < content.size(); at += 2) {
        units += static_cast<char16_t>(content[at + high] << 8 | content[at + 1 - high]);
    }
    Bytes converted;
    bool valid = content.size() % 2 == 0;
    try {
        utf8::utf16to8(units.begin(), units.end(), std::back_inserter(converted));
    } catch (const utf8::exception&) {
        valid = false;
    }
    // What came before a fault gives its line.
    decode_utf8(converted, text);
    if (!valid) {
        text.refuse("this is not valid UTF-16; save the file as UTF-8");
    }
}

}  // namespace

std::string decode_text(ByteSpan content, const std::string& name) {
    DecodedText text(name);
    if (const Encoding encoding = detect_encoding(content); encoding == Encoding::utf8) {
        decode_utf8(content, text);
    } else {
        decode_utf16(content, encoding == Encoding::utf16_big, text);
    }
    return text.take();
}

}  // namespace vkit
