#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace vkit {

using Byte = std::uint8_t;
using Bytes = std::vector<Byte>;
using ByteSpan = std::span<const Byte>;

template <class Integer>
constexpr Byte low_byte(Integer value) {
    return static_cast<Byte>(value & 0xFF);
}

template <class Integer>
constexpr Byte high_byte(Integer value) {
    return low_byte(value >> 8);
}

template <class Integer>
constexpr bool bit(Integer value, int index) {
    return ((value >> index) & 1) != 0;
}

/// The bits in the opposite order.
constexpr Byte mirrored(Byte byte) {
    int result = 0;
    for (int i = 0; i < 8; ++i) {
        result = result << 1 | (bit(byte, i) ? 1 : 0);
    }
    return low_byte(result);
}

/// The upper-case digit for the low nibble of `value`.
constexpr Byte hex_digit(unsigned value) {
    return static_cast<Byte>("0123456789ABCDEF"[value & 0xF]);
}

/// The value of a hex digit in either case.
constexpr std::optional<Byte> hex_value(Byte digit) {
    if (digit >= '0' && digit <= '9') {
        return low_byte(digit - '0');
    }
    const int letter = digit | 0x20;
    if (letter >= 'a' && letter <= 'f') {
        return low_byte(letter - 'a' + 10);
    }
    return std::nullopt;
}

inline void append(Bytes& bytes, ByteSpan more) {
    bytes.insert(bytes.end(), more.begin(), more.end());
}

/// The characters of `text` as bytes. The span borrows from it.
inline ByteSpan bytes_of(std::string_view text) {
    return {reinterpret_cast<const Byte*>(text.data()), text.size()};
}

/// `value` as at least `digits` upper-case hex digits.
std::string hex_number(std::uint64_t value, int digits);

/// Upper-case pairs of digits, with `separator` between the pairs.
std::string to_hex(ByteSpan bytes, std::string_view separator = "");

/// The manuals' "ASCII HEX": each byte sent as its two digits.
Bytes ascii_hex(ByteSpan bytes);

/// Reads pairs of digits in either case, with any white space between pairs. Throws InputError.
Bytes parse_hex(std::string_view text);

/// Reads hex pairs and quoted text, as in `27 4E "07"` or `0x27, 0x4E, "07"`. Inside quotes, \"
/// \\ \n \r \t and \xNN are escapes. Throws InputError.
Bytes parse_bytes(std::string_view text);

/// Writes what parse_bytes reads. Runs of four or more hex digits are quoted.
std::string format_bytes(ByteSpan bytes);

}  // namespace vkit
