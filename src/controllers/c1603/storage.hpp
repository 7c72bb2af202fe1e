#pragma once

#include <array>
#include <vector>

#include "controllers/c1603/protocol.hpp"
#include "controllers/fonts.hpp"
#include "controllers/inspection.hpp"
#include "core/memory.hpp"

namespace vkit::c1603 {

using fonts::Font;
using fonts::Glyph;

using PerSwitch = std::array<Byte, max_switches>;
using Legend = std::array<Byte, legend_size>;

/// The one-byte values of the set-up record. Each number is an offset in users' flash files.
enum class Parameter {
    flag_a = 0x00,
    flag_b = 0x01,
    flag_c = 0x02,
    switch_count = 0x03,
    baud_option = 0x04,
    unit_id = 0x05,
    brightness = 0x06,
    pressed_code = 0x07,
    off_time = 0x08,
    blink_ratio = 0x09,
    silence_time = 0x0A,
    repeat_time = 0x0B,
    animation_time = 0x0C,
    animation_multiplier = 0x0D,
    reset_request = 0x0E,
};

/// The set-up record's lists of addresses, likewise.
enum class AddressList { power_up = 0x10, last_assigned = 0x20 };

/// A switch's strings are found by its number, from 1, and an image's by its address.
enum class StringKind { switch_press, switch_release, image_press, image_release };

struct UserString {
    /// As downloaded: the count, then the bytes.
    std::array<Byte, 1 + max_string_size> record{};

    ByteSpan bytes() const { return ByteSpan(record).subspan(1, record[0] & max_string_size); }
    bool repeats() const { return has(record[0], string_repeats); }
};

/// A unit's non-volatile memory. Writes are free and immediate (ruling C1), and any bytes at all
/// read as something usable.
///
/// The layout is this project's, and is part of the flash file's format, version 1: it is
/// described in docs/protocol-c1603.md, and nothing in it may move.
class Storage {
public:
    static constexpr std::size_t size = 0x12000;
    /// In Parameter::reset_request: return to the factory state at the next boot.
    static constexpr Byte reset_requested = 0x4F;

    /// The state after set-up option 4F (ruling C17).
    static Storage factory();

    /// Throws InputError unless `memory` has the right size.
    explicit Storage(Memory memory);

    const Memory& memory() const { return memory_; }

    Byte get(Parameter parameter) const { return memory_.at(static_cast<std::size_t>(parameter)); }
    void set(Parameter parameter, Byte value);
    /// A timer or multiplier, of which 0 counts as 256 (ruling C2).
    int count(Parameter parameter) const { return get(parameter) == 0 ? 256 : get(parameter); }
    int switch_count() const;
    int brightness() const;
    int baud() const;

    /// A 00 reads as the switch's default address (ruling C4).
    PerSwitch addresses(AddressList list) const;
    void set_addresses(AddressList list, ByteSpan addresses);

    Legend legend(Byte address) const;
    /// Overwrites as much of the legend block as `bytes` covers.
    void set_legend(Byte address, ByteSpan bytes);
    /// All 40 bits of a row, as Bitmap::decode_row gives them.
    Bitmap::Row row(Byte address, int y) const;
    Bitmap picture(Byte address) const;
    /// Keeps each row's unused nibble (ruling C8).
    void set_picture(Byte address, const Bitmap& picture);
    Byte led_code(Byte address) const { return memory_.at(page(address) + legend_led_code); }
    void set_led_code(Byte address, Byte code);
    Byte control_code(Byte address) const;

    PerSwitch attributes(Byte address) const;
    void set_attributes(Byte address, ByteSpan addresses);

    UserString string(StringKind kind, int owner) const;
    void set_string(StringKind kind, int owner, ByteSpan counted);

    Glyph glyph(Font font, Byte index) const;
    void set_glyph(Font font, Byte index, ByteSpan rows);

    bool page_is_empty(Byte address) const;
    static std::vector<StorageRange> ranges(Byte address);

private:
    static constexpr std::size_t page_size = 0x100;
    static constexpr std::size_t page(int address) { return address * page_size; }
    static std::size_t string_offset(StringKind kind, int owner);

    template <class Array>
    Array read(std::size_t offset) const {
        Array bytes{};
        memory_.read(offset, bytes);
        return bytes;
    }

    Memory memory_;
};

}  // namespace vkit::c1603
