#include "controllers/c1603/storage.hpp"

#include <algorithm>
#include <numeric>

#include "controllers/c1603/text.hpp"
#include "core/error.hpp"

namespace vkit::c1603 {
namespace {

// Within a page. The legend block comes first.
constexpr std::size_t attributes_offset = 0x80;
constexpr std::size_t image_strings_offset = 0x90;

// After the last page.
constexpr std::size_t switch_strings_offset = 0x10000;
constexpr std::size_t small_font_offset = 0x10800;
constexpr std::size_t large_font_offset = 0x11000;

constexpr std::size_t string_record_size = 1 + max_string_size;
constexpr std::size_t stored_row_size = row_size(Resolution::lcd36x24);

std::size_t glyph_offset(Font font, std::size_t index) {
    return font == Font::small ? small_font_offset + index * 8 : large_font_offset + index * 16;
}

void write_factory_setup(Storage& storage) {
    storage.set(Parameter::flag_a, flag_a::factory);
    storage.set(Parameter::flag_b, flag_b::factory);
    storage.set(Parameter::flag_c, flag_c::factory);
    storage.set(Parameter::switch_count, max_switches);
    storage.set(Parameter::baud_option, first_baud_option);
    storage.set(Parameter::unit_id, default_unit_id);
    storage.set(Parameter::brightness, max_brightness);
    storage.set(Parameter::pressed_code, 0x11);
    storage.set(Parameter::off_time, 0x40);
    storage.set(Parameter::blink_ratio, 0x03);
    storage.set(Parameter::silence_time, 0x80);
    storage.set(Parameter::repeat_time, 0x08);
    storage.set(Parameter::animation_time, 0x10);
    storage.set(Parameter::animation_multiplier, 0x05);

    PerSwitch addresses{};
    std::iota(addresses.begin(), addresses.end(), 1);
    storage.set_addresses(AddressList::power_up, addresses);
}

void write_built_in_font(Storage& storage, Font font) {
    for (int index = 0; index <= 0xFF; ++index) {
        const ByteSpan rows = built_in_glyph(font, low_byte(index));
        storage.set_glyph(font, low_byte(index), rows.first(metrics_of(font).glyph_height));
    }
}

void write_factory_page(Storage& storage) {
    constexpr Byte address = 0x01;
    draw_text(storage, address, {.font = Font::small, .lines = 3}, bytes_of("BLANK FONT  MEMORY"));
    storage.set_led_code(address, 0x77);
    storage.set_attributes(address, Bytes(max_switches, address));
}

}  // namespace

Storage Storage::factory() {
    static const Storage blank = [] {
        Storage storage(Memory(size, 0x00));
        write_factory_setup(storage);
        write_built_in_font(storage, Font::small);
        write_built_in_font(storage, Font::large);
        write_factory_page(storage);
        return storage;
    }();
    return blank;
}

Storage::Storage(Memory memory) : memory_(std::move(memory)) {
    if (memory_.size() != size) {
        throw InputError("an IS-C1603 stores " + std::to_string(size) + " bytes, not " +
                         std::to_string(memory_.size()));
    }
}

void Storage::set(Parameter parameter, Byte value) {
    memory_.set(static_cast<std::size_t>(parameter), value);
}

int Storage::switch_count() const {
    return std::min(count(Parameter::switch_count), max_switches);
}

int Storage::brightness() const {
    return std::min(count(Parameter::brightness), max_brightness);
}

int Storage::baud() const {
    const std::size_t choice = low_byte(get(Parameter::baud_option) - first_baud_option);
    return baud_rates[choice < baud_rates.size() ? choice : 0];
}

PerSwitch Storage::addresses(AddressList list) const {
    auto stored = read<PerSwitch>(static_cast<std::size_t>(list));
    for (int i = 0; i < max_switches; ++i) {
        stored[i] = stored[i] == 0 ? low_byte(i + 1) : stored[i];
    }
    return stored;
}

void Storage::set_addresses(AddressList list, ByteSpan addresses) {
    memory_.write(static_cast<std::size_t>(list), addresses);
}

Legend Storage::legend(Byte address) const {
    return read<Legend>(page(address));
}

void Storage::set_legend(Byte address, ByteSpan bytes) {
    memory_.write(page(address), bytes);
}

Bitmap::Row Storage::row(Byte address, int y) const {
    // For so few bytes, this is quicker than Memory::read.
    std::array<Byte, stored_row_size> bytes{};
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        bytes[i] = memory_.at(page(address) + y * stored_row_size + i);
    }
    return Bitmap::decode_row(Resolution::lcd36x24, bytes, 0);
}

Bitmap Storage::picture(Byte address) const {
    return Bitmap::decode(Resolution::lcd36x24, legend(address));
}

void Storage::set_picture(Byte address, const Bitmap& picture) {
    const Legend old = legend(address);
    Bytes image = picture.encode();
    for (std::size_t last = stored_row_size - 1; last < image.size(); last += stored_row_size) {
        image[last] |= low_byte(old[last] & 0x0F);
    }
    set_legend(address, image);
}

void Storage::set_led_code(Byte address, Byte code) {
    memory_.set(page(address) + legend_led_code, code);
}

Byte Storage::control_code(Byte address) const {
    return memory_.at(page(address) + legend_control_code);
}

PerSwitch Storage::attributes(Byte address) const {
    return read<PerSwitch>(page(address) + attributes_offset);
}

void Storage::set_attributes(Byte address, ByteSpan addresses) {
    memory_.write(page(address) + attributes_offset, addresses);
}

std::size_t Storage::string_offset(StringKind kind, int owner) {
    const bool of_switch = kind == StringKind::switch_press || kind == StringKind::switch_release;
    const bool on_press = kind == StringKind::switch_press || kind == StringKind::image_press;
    const std::size_t pair = of_switch
                                 ? switch_strings_offset + 2 * string_record_size * (owner - 1)
                                 : page(owner) + image_strings_offset;
    return pair + (on_press ? 0 : string_record_size);
}

UserString Storage::string(StringKind kind, int owner) const {
    return {read<decltype(UserString::record)>(string_offset(kind, owner))};
}

void Storage::set_string(StringKind kind, int owner, ByteSpan counted) {
    UserString padded;
    std::ranges::copy(counted, padded.record.begin());
    memory_.write(string_offset(kind, owner), padded.record);
}

Glyph Storage::glyph(Font font, Byte index) const {
    Glyph rows{};
    memory_.read(glyph_offset(font, index), std::span(rows).first(metrics_of(font).glyph_height));
    return rows;
}

void Storage::set_glyph(Font font, Byte index, ByteSpan rows) {
    memory_.write(glyph_offset(font, index), rows);
}

bool Storage::page_is_empty(Byte address) const {
    using Page = std::array<Byte, page_size>;
    return read<Page>(page(address)) == Page{};
}

std::vector<StorageRange> Storage::ranges(Byte address) {
    return {
        {"legend block", page(address), legend_size},
        {"attribute block", page(address) + attributes_offset, max_switches},
        {"press string", string_offset(StringKind::image_press, address), string_record_size},
        {"release string", string_offset(StringKind::image_release, address), string_record_size},
    };
}

}  // namespace vkit::c1603
