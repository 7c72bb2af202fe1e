#include <algorithm>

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
            add_utf8(character == '\r' ? U'\n' : character);
        }
    }

    [[noreturn]] void refuse(const std::string& cause) const {
        const auto line = std::ranges::count(text_, '\n') + 1;
        throw InputError(*name_ + ":" + std::to_string(line) + ": " + cause);
    }

    std::string take() { return std::move(text_); }

private:
    void add_utf8(char32_t character) {
        if (character < 0x80) {
            text_ += static_cast<char>(character);
            return;
        }
        int trailing = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
        text_ += static_cast<char>(0xFF80U >> trailing | character >> 6 * trailing);
        while (trailing-- > 0) {
            text_ += static_cast<char>(0x80 | (character >> 6 * trailing & 0x3F));
        }
    }

    const std::string* name_;
    std::string text_;
    char32_t previous_ = 0;
};

bool is_surrogate(char32_t value) {
    return value >= 0xD800 && value <= 0xDFFF;
}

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

/// Takes one character off the front of `rest`.
std::optional<char32_t> take_utf8(ByteSpan& rest) {
    const Byte lead = rest[0];
    const std::size_t trailing = lead < 0x80 ? 0 : lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
    if ((lead & 0xC0) == 0x80 || lead > 0xF4 || trailing >= rest.size()) {
        return std::nullopt;
    }
    char32_t character = lead & (0x7F >> trailing);
    for (const Byte byte : rest.subspan(1, trailing)) {
        if ((byte & 0xC0) != 0x80) {
            return std::nullopt;
        }
        character = character << 6 | (byte & 0x3F);
    }
    constexpr char32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    if (character < smallest[trailing] || character > 0x10FFFF || is_surrogate(character)) {
        return std::nullopt;
    }
    rest = rest.subspan(trailing + 1);
    return character;
}

void decode_utf8(ByteSpan rest, DecodedText& text) {
    while (!rest.empty()) {
        const std::optional<char32_t> character = take_utf8(rest);
        if (!character) {
            text.refuse("byte " + hex_number(rest[0], 2) + " is not UTF-8; save the file as UTF-8");
        }
        text.add(*character);
    }
}

void decode_utf16(ByteSpan rest, bool big_endian, DecodedText& text) {
    const auto take_unit = [&] {
        if (rest.size() < 2) {
            text.refuse("the UTF-16 text ends in the middle of a character");
        }
        const char32_t unit = big_endian ? rest[0] << 8 | rest[1] : rest[1] << 8 | rest[0];
        rest = rest.subspan(2);
        return unit;
    };
    while (!rest.empty()) {
        char32_t character = take_unit();
        if (is_surrogate(character)) {
            const char32_t low = take_unit();
            if (character >= 0xDC00 || low < 0xDC00 || low > 0xDFFF) {
                text.refuse("this is not valid UTF-16; save the file as UTF-8");
            }
            character = 0x10000 + ((character - 0xD800) << 10) + (low - 0xDC00);
        }
        text.add(character);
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
