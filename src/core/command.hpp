#pragma once

#include <array>
#include <initializer_list>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "core/bitmap.hpp"
#include "core/bytes.hpp"

namespace vkit {

/// One part of a command, after its first byte.
struct Field {
    enum class Kind {
        selector,        // one raw byte with a fixed value
        hex_selector,    // a fixed value in ASCII hex
        number,          // ASCII hex, min..max
        switch_number,   // ASCII hex, 01 up to the number of switches
        repeat,          // the number before it, again
        hex_block,       // `size` bytes in ASCII hex
        per_switch,      // one byte in ASCII hex for each switch
        raw_block,       // `size` raw bytes
        counted_string,  // a raw byte whose low nibble counts the raw bytes after it
    };

    Kind kind{};
    const char* name = "";
    /// In bytes, before any ASCII hex.
    int size = 1;
    /// A number's range. A selector's value is both.
    int min = 0;
    int max = 0xFF;
    /// Set if the block starts with an image.
    std::optional<Resolution> image;

    bool is_selector() const { return kind == Kind::selector || kind == Kind::hex_selector; }
    /// Whether the sender chooses its value.
    bool is_argument() const { return !is_selector() && kind != Kind::repeat; }
    bool is_raw() const {
        return kind == Kind::selector || kind == Kind::raw_block || kind == Kind::counted_string;
    }
    bool is_number() const { return kind <= Kind::repeat; }
    /// A selector as it stands on the wire.
    Bytes selector_wire() const;
};

/// The vocabulary of the command tables.
namespace field {

constexpr Field selector(int value) {
    return {Field::Kind::selector, "selector", 1, value, value};
}
constexpr Field hex_selector(int value, int size = 1) {
    return {Field::Kind::hex_selector, "selector", size, value, value};
}
constexpr Field byte(const char* name, int min = 0, int max = 0xFF) {
    return {Field::Kind::number, name, 1, min, max};
}
constexpr Field word(const char* name, int min = 0, int max = 0xFFFF) {
    return {Field::Kind::number, name, 2, min, max};
}
constexpr Field switch_number() {
    return {Field::Kind::switch_number, "switch", 1, 1, 16};
}
constexpr Field repeat() {
    return {Field::Kind::repeat, "second copy"};
}
constexpr Field hex_block(const char* name, int size, std::optional<Resolution> image = {}) {
    return {Field::Kind::hex_block, name, size, 0, 0xFF, image};
}
constexpr Field per_switch(const char* name) {
    return {Field::Kind::per_switch, name, 16};
}
constexpr Field raw_block(const char* name, int size) {
    return {Field::Kind::raw_block, name, size};
}
constexpr Field counted_string(const char* name) {
    return {Field::Kind::counted_string, name};
}

}  // namespace field

/// The decoded values of a command's argument fields, in order. A counted string keeps its count.
class Arguments {
public:
    std::size_t count() const { return count_; }
    ByteSpan bytes(std::size_t index) const;
    /// The argument read high byte first.
    int number(std::size_t index) const;
    Byte byte(std::size_t index) const { return bytes(index).front(); }
    /// All the arguments, end to end.
    ByteSpan all() const { return data_; }

    void add(ByteSpan value);
    void clear();

    bool operator==(const Arguments&) const = default;

private:
    static constexpr std::size_t max_count = 12;

    Bytes data_;
    std::array<std::uint16_t, max_count + 1> bounds_{};
    std::size_t count_ = 0;
};

/// The form of one command on the wire.
struct CommandSpec {
    /// What the command does that outlasts it.
    enum class Effect {
        none,
        writes,         // to non-volatile memory
        erases,         // the whole flash chip
        factory_reset,  // at the next boot
        reboots,
    };

    const char* name = "";
    Byte opcode = 0;
    std::vector<Field> fields;
    Effect effect = Effect::none;

    /// The form as a user would type it: `27 4E "level"`. ASCII hex stands in quotes.
    std::string syntax() const;

    /// How many bytes it has on the wire, at most.
    std::size_t wire_size() const;
    /// The bytes to send for these arguments. Ranges are left for the controller to judge.
    Bytes encode(const Arguments& arguments) const;
    /// The same, from a number or a block of bytes for each argument: `with({address, image})`.
    Bytes with(std::initializer_list<std::variant<int, ByteSpan>> values = {}) const;

    /// "set brightness: level 07".
    std::string describe(const Arguments& arguments) const;

    std::optional<Bitmap> image(const Arguments& arguments) const;
};

}  // namespace vkit
