#include "ui/model/argument_form.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/strings.hpp"

namespace vkit::ui {
namespace {

constexpr int longest_counted_string = 15;

int typed_number(const ArgumentForm::Entry& entry) {
    const bool decimal = entry.field.kind == Field::Kind::switch_number;
    const int largest = (1 << 8 * entry.field.size) - 1;
    const int number = parse_number<int>(entry.text, decimal ? 10 : 16).value_or(-1);
    if (number < 0 || number > largest) {
        throw InputError("write a number from " + entry.hint());
    }
    return number;
}

std::string first_text(const Field& field) {
    if (field.kind == Field::Kind::switch_number) {
        return "1";
    }
    return field.is_number() ? hex_number(field.min, 2 * field.size) : "";
}

}  // namespace

std::string ArgumentForm::Entry::hint() const {
    if (field.kind == Field::Kind::switch_number) {
        return "1 to " + std::to_string(field.max);
    }
    if (field.is_number()) {
        return hex_number(field.min, 2 * field.size) + " to " +
               hex_number(field.max, 2 * field.size);
    }
    if (field.kind == Field::Kind::counted_string) {
        return "up to " + std::to_string(longest_counted_string) + " bytes, as hex or \"text\"";
    }
    return counted(field.size, "byte") +
           (field.is_raw() ? ", as hex or \"text\"" : " in hex, filled up with 00");
}

Bytes ArgumentForm::Entry::value() const {
    if (field.is_number()) {
        const int number = typed_number(*this);
        return field.size == 1 ? Bytes{low_byte(number)}
                               : Bytes{high_byte(number), low_byte(number)};
    }
    const bool is_string = field.kind == Field::Kind::counted_string;
    const int room = is_string ? longest_counted_string : field.size;
    Bytes bytes = parse_bytes(text);
    if (std::ssize(bytes) > room) {
        throw InputError(std::to_string(bytes.size()) + " bytes do not fit in " +
                         std::to_string(room));
    }
    if (is_string) {
        bytes.insert(bytes.begin(), low_byte(bytes.size()));
    } else {
        bytes.resize(room, field.is_raw() && !field.image ? ' ' : 0);
    }
    return bytes;
}

bool ArgumentForm::Entry::out_of_range() const {
    return field.is_number() &&
           (typed_number(*this) < field.min || typed_number(*this) > field.max);
}

void ArgumentForm::Entry::set_image(const Bitmap& image) {
    Bytes block(field.size);
    try {
        block = value();
    } catch (const InputError&) {
        text.clear();  // what cannot be read cannot be kept
    }
    std::ranges::copy(image.encode(), block.begin());
    text = to_hex(block, " ");
}

ArgumentForm::ArgumentForm(const CommandSpec& spec, int switches) : spec_(&spec) {
    for (const Field& field : spec.fields) {
        if (field.is_argument()) {
            entries_.push_back({field, first_text(field)});
        }
    }
    set_switches(switches);
}

void ArgumentForm::set_switches(int switches) {
    for (Entry& entry : entries_) {
        if (entry.field.kind == Field::Kind::switch_number) {
            entry.field.max = switches;
        } else if (entry.field.kind == Field::Kind::per_switch) {
            entry.field.size = switches;
        }
    }
}

Arguments ArgumentForm::arguments() const {
    Arguments arguments;
    for (const Entry& entry : entries_) {
        try {
            arguments.add(entry.value());
        } catch (const InputError& error) {
            throw InputError(std::string(entry.field.name) + ": " + error.what());
        }
    }
    return arguments;
}

}  // namespace vkit::ui
