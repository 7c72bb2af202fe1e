#include "core/bytes.hpp"

#include <algorithm>

#include "core/error.hpp"

namespace vkit {
namespace {

constexpr std::string_view blanks = " \t\r\n";

/// Takes one byte's two digits off the front of `text`.
Byte take_hex_pair(std::string_view& text) {
    const auto digit = [&](std::size_t index) -> Byte {
        if (index >= text.size() || blanks.find(text[index]) != std::string_view::npos) {
            throw InputError("a byte needs two hex digits, but one is missing");
        }
        const auto character = static_cast<Byte>(text[index]);
        if (const auto value = hex_value(character)) {
            return *value;
        }
        const bool printable = character > ' ' && character < 0x7F;
        throw InputError((printable ? "'" + std::string(1, text[index]) + "'"
                                    : "the character " + hex_number(character, 2)) +
                         " is no hex digit");
    };
    const Byte high = digit(0);
    const Byte value = low_byte(high << 4 | digit(1));
    text.remove_prefix(2);
    return value;
}

Byte take_escape(std::string_view& text) {
    const char kind = text.front();
    text.remove_prefix(1);
    if (kind == 'x') {
        return take_hex_pair(text);
    }
    const std::size_t index = std::string_view("\"\\nrt").find(kind);
    if (index == std::string_view::npos) {
        throw InputError(R"(unknown escape in quoted text; use \" \\ \n \r \t or \xNN)");
    }
    return static_cast<Byte>("\"\\\n\r\t"[index]);
}

/// Takes quoted text, whose opening quote is already gone, off the front of `text`.
void take_quoted(std::string_view& text, Bytes& bytes) {
    while (!text.empty()) {
        const char character = text.front();
        text.remove_prefix(1);
        if (character == '"') {
            return;
        }
        const bool escape = character == '\\' && !text.empty();
        bytes.push_back(escape ? take_escape(text) : static_cast<Byte>(character));
    }
    throw InputError("quoted text has no closing quote");
}

/// "0x27", or "0x7" as C would read it. A longer number must be whole bytes.
void take_c_number(std::string_view& text, Bytes& bytes) {
    text.remove_prefix(2);
    const std::string_view digits = text.substr(0, text.find_first_of(", \t\r\n\""));
    if (digits.empty()) {
        throw InputError("0x has no digits after it");
    }
    append(bytes, parse_hex((digits.size() == 1 ? "0" : "") + std::string(digits)));
    text.remove_prefix(digits.size());
}

bool skip_blanks(std::string_view& text) {
    text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
    return !text.empty();
}

}  // namespace

std::string hex_number(std::uint64_t value, int digits) {
    std::string text;
    for (; value != 0 || std::ssize(text) < digits; value >>= 4) {
        text += static_cast<char>(hex_digit(low_byte(value)));
    }
    std::ranges::reverse(text);
    return text;
}

std::string to_hex(ByteSpan bytes, std::string_view separator) {
    std::string text;
    for (const Byte byte : bytes) {
        if (!text.empty()) {
            text += separator;
        }
        text += static_cast<char>(hex_digit(byte >> 4));
        text += static_cast<char>(hex_digit(byte));
    }
    return text;
}

Bytes ascii_hex(ByteSpan bytes) {
    Bytes digits(bytes.size() * 2);
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        digits[2 * i] = hex_digit(bytes[i] >> 4);
        digits[2 * i + 1] = hex_digit(bytes[i]);
    }
    return digits;
}

Bytes parse_hex(std::string_view text) {
    Bytes bytes;
    while (skip_blanks(text)) {
        bytes.push_back(take_hex_pair(text));
    }
    return bytes;
}

Bytes parse_bytes(std::string_view text) {
    Bytes bytes;
    while (skip_blanks(text)) {
        if (text.front() == '"') {
            text.remove_prefix(1);
            take_quoted(text, bytes);
        } else if (text.front() == ',') {
            text.remove_prefix(1);
        } else if (text.starts_with("0x") || text.starts_with("0X")) {
            take_c_number(text, bytes);
        } else {
            bytes.push_back(take_hex_pair(text));
        }
    }
    return bytes;
}

std::string format_bytes(ByteSpan bytes) {
    const auto quotable = [](Byte b) { return (b >= '0' && b <= '9') || (b >= 'A' && b <= 'F'); };
    std::string text;
    for (auto next = bytes.begin(); next != bytes.end();) {
        if (!text.empty()) {
            text += ' ';
        }
        const auto run_end = std::find_if_not(next, bytes.end(), quotable);
        if (run_end - next >= 4) {
            text += '"' + std::string(next, run_end) + '"';
            next = run_end;
        } else {
            text += hex_number(*next++, 2);
        }
    }
    return text;
}

}  // namespace vkit
