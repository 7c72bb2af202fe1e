#include "core/command.hpp"

#include <algorithm>

namespace vkit {
namespace {

std::string describe_value(const Field& field, ByteSpan value) {
    constexpr std::size_t longest_shown = 18;
    if (value.size() > longest_shown) {
        return "of " + std::to_string(value.size()) + " bytes";
    }
    if (field.kind == Field::Kind::switch_number) {
        return std::to_string(value.front());
    }
    const ByteSpan text = value.subspan(field.kind == Field::Kind::counted_string ? 1 : 0);
    if (field.is_raw() && value.size() > 1 &&
        std::ranges::all_of(text, [](Byte b) { return b >= ' ' && b < 0x7F; })) {
        return '"' + std::string(text.begin(), text.end()) + '"';
    }
    return to_hex(text, field.is_number() ? "" : " ");
}

/// Calls visit(field, value) for as many argument fields as have a value.
template <class Visit>
void for_each_argument(const CommandSpec& spec, const Arguments& arguments, Visit visit) {
    std::size_t index = 0;
    for (const Field& field : spec.fields) {
        if (field.is_argument() && index < arguments.count()) {
            visit(field, arguments.bytes(index++));
        }
    }
}

}  // namespace

Bytes Field::selector_wire() const {
    const Bytes value = size == 1 ? Bytes{low_byte(min)} : Bytes{high_byte(min), low_byte(min)};
    return is_raw() ? value : ascii_hex(value);
}

ByteSpan Arguments::bytes(std::size_t index) const {
    return all().subspan(bounds_.at(index), bounds_.at(index + 1) - bounds_[index]);
}

int Arguments::number(std::size_t index) const {
    int value = 0;
    for (const Byte part : bytes(index)) {
        value = value << 8 | part;
    }
    return value;
}

void Arguments::add(ByteSpan value) {
    append(data_, value);
    bounds_.at(++count_) = static_cast<std::uint16_t>(data_.size());
}

void Arguments::clear() {
    data_.clear();
    bounds_ = {};
    count_ = 0;
}

std::string CommandSpec::syntax() const {
    std::string text = hex_number(opcode, 2);
    for (const Field& field : fields) {
        const std::string word = field.is_selector() ? hex_number(field.min, 2 * field.size)
                                                     : '<' + std::string(field.name) + '>';
        text += field.is_raw() ? " " + word : " \"" + word + '"';
    }
    return text;
}

std::size_t CommandSpec::wire_size() const {
    constexpr std::size_t longest_string = 16;
    std::size_t size = 1;
    for (const Field& field : fields) {
        size += field.kind == Field::Kind::counted_string
                    ? longest_string
                    : std::size_t{field.is_raw() ? 1U : 2U} * field.size;
    }
    return size;
}

Bytes CommandSpec::encode(const Arguments& arguments) const {
    Bytes wire{opcode};
    std::size_t index = 0;
    for (const Field& field : fields) {
        if (field.is_selector()) {
            append(wire, field.selector_wire());
            continue;
        }
        const ByteSpan value = arguments.bytes(field.is_argument() ? index++ : index - 1);
        if (field.is_raw()) {
            append(wire, value);
        } else {
            append(wire, ascii_hex(value));
        }
    }
    return wire;
}

Bytes CommandSpec::with(std::initializer_list<std::variant<int, ByteSpan>> values) const {
    Arguments arguments;
    for (const Field& field : fields) {
        if (!field.is_argument() || arguments.count() == values.size()) {
            continue;
        }
        const auto& value = values.begin()[arguments.count()];
        if (const int* number = std::get_if<int>(&value)) {
            const std::array bytes{high_byte(*number), low_byte(*number)};
            arguments.add(ByteSpan(bytes).last(std::min(field.size, 2)));
        } else {
            arguments.add(std::get<ByteSpan>(value));
        }
    }
    return encode(arguments);
}

std::string CommandSpec::describe(const Arguments& arguments) const {
    std::string text = name;
    const char* separator = ": ";
    for_each_argument(*this, arguments, [&](const Field& field, ByteSpan value) {
        text += separator + std::string(field.name) + " " + describe_value(field, value);
        separator = ", ";
    });
    return text;
}

std::optional<Bitmap> CommandSpec::image(const Arguments& arguments) const {
    std::optional<Bitmap> picture;
    for_each_argument(*this, arguments, [&](const Field& field, ByteSpan value) {
        if (field.image) {
            picture = Bitmap::decode(*field.image, value);
        }
    });
    return picture;
}

}  // namespace vkit
