#include "controllers/command_reader.hpp"

#include <bit>

#include "controllers/refusals.hpp"

namespace vkit {

using Status = CommandReader::Status;

Status CommandReader::begin(const CommandSet& set, Byte opcode, Options options,
                            const Outputs& out) {
    options_ = options;
    reading_ = true;
    candidates_ = set.starting_with(opcode);
    wire_.assign(1, opcode);
    arguments_.clear();
    warned_of_lowercase_ = false;
    position_ = 0;
    if (candidates_ == 0) {
        return refuse(set, refusal::unknown_command(opcode), out);
    }
    return start_field(set, out);
}

Status CommandReader::take(const CommandSet& set, Byte byte, const Outputs& out) {
    wire_.push_back(byte);
    return raw_ ? take_value(set, byte, out) : take_digit(set, byte, out);
}

void CommandReader::time_out(const CommandSet& set, Duration limit, const Outputs& out) {
    const std::size_t taken = raw_ ? value_.size() : 2 * value_.size() + (high_nibble_ ? 1 : 0);
    refuse(set, refusal::timeout(wire_.front(), limit, field(set), taken, raw_ ? size_ : 2 * size_),
           out);
}

std::size_t CommandReader::command() const {
    return std::countr_zero(candidates_);
}

CommandRead CommandReader::so_far(const CommandSet& set) const {
    const bool known = std::has_single_bit(candidates_) && (reading_ || !field(set).is_selector());
    return {known ? &set.specs()[command()] : nullptr, wire_, arguments_};
}

Status CommandReader::take_digit(const CommandSet& set, Byte digit, const Outputs& out) {
    const std::optional<Byte> nibble = hex_value(digit);
    if ((!nibble || digit >= 'a') && !tolerate_digit(set, digit, out)) {
        return Status::refused;
    }
    if (!high_nibble_) {
        high_nibble_ = nibble;
        return Status::more;
    }
    const Byte value = low_byte(*high_nibble_ << 4 | *nibble);
    high_nibble_.reset();
    return take_value(set, value, out);
}

/// Deals with a byte that is no upper-case hex digit.
bool CommandReader::tolerate_digit(const CommandSet& set, Byte digit, const Outputs& out) {
    if (!hex_value(digit) || !options_.accept_lowercase) {
        refuse(set, refusal::bad_digit(wire_, field(set)), out);
        return false;
    }
    if (!std::exchange(warned_of_lowercase_, true)) {
        out.warn(WarningCode::lowercase_hex,
                 {"command {2} has lower-case hex digits in its {}, which a real controller may "
                  "misread; send A-F in upper case",
                  wire_.front(), field(set).name});
    }
    return true;
}

Status CommandReader::take_value(const CommandSet& set, Byte value, const Outputs& out) {
    if (kind_ == Field::Kind::counted_string && value_.empty()) {
        size_ = 1 + (value & 0x0F);
    }
    value_.push_back(value);
    return value_.size() < size_ ? Status::more : end_field(set, out);
}

Status CommandReader::start_field(const CommandSet& set, const Outputs& out) {
    const CommandSpec& spec = set.specs()[command()];
    if (position_ == spec.fields.size()) {
        reading_ = false;
        out.emit(CommandRead{&spec, wire_, arguments_, true});
        return Status::complete;
    }
    const Field& next = spec.fields[position_];
    kind_ = next.kind;
    raw_ = next.is_raw();
    size_ = kind_ == Field::Kind::per_switch ? options_.switch_count : next.size;
    value_.clear();
    high_nibble_.reset();
    return Status::more;
}

Status CommandReader::end_field(const CommandSet& set, const Outputs& out) {
    if (field(set).is_number()) {
        const int value = size_ == 1 ? value_[0] : value_[0] << 8 | value_[1];
        CommandSet::Candidates selected = 0;
        CommandSet::Candidates in_range = 0;
        for (auto rest = candidates_; rest != 0; rest &= rest - 1) {
            const int index = std::countr_zero(rest);
            const Field& candidate = set.specs()[index].fields[position_];
            if (accepts(candidate, value)) {
                (candidate.is_selector() ? selected : in_range) |= CommandSet::Candidates{1}
                                                                   << index;
            }
        }
        if (selected == 0 && in_range == 0) {
            return refuse_value(set, value, out);
        }
        // A selector outranks a range that includes it: the kits' setup block is address 0000.
        candidates_ = selected != 0 ? selected : in_range;
    }
    if (field(set).is_argument()) {
        arguments_.add(value_);
    }
    ++position_;
    return start_field(set, out);
}

bool CommandReader::accepts(const Field& field, int value) const {
    if (field.kind == Field::Kind::repeat) {
        return value == arguments_.number(arguments_.count() - 1);
    }
    const int max = field.kind == Field::Kind::switch_number ? options_.switch_count : field.max;
    return value >= field.min && value <= max;
}

Status CommandReader::refuse_value(const CommandSet& set, int value, const Outputs& out) {
    const Field& wanted = field(set);
    const Byte opcode = wire_.front();
    if (wanted.is_selector()) {
        const char* choices = set.choices(command(), position_);
        return refuse(set, refusal::unknown_selector(opcode, wanted, value, choices), out);
    }
    if (wanted.kind == Field::Kind::repeat) {
        return refuse(set,
                      {WarningCode::bad_data,
                       {"command {2}: the second copy, {2}, differs from the first, {2}; send the "
                        "same value twice",
                        opcode, value, arguments_.number(arguments_.count() - 1)}},
                      out);
    }
    const int max = wanted.kind == Field::Kind::switch_number ? options_.switch_count : wanted.max;
    return refuse(set, refusal::out_of_range(opcode, wanted, value, max), out);
}

Status CommandReader::refuse(const CommandSet& set, const Warning& why, const Outputs& out) {
    reading_ = false;
    refusal_ = why;
    out.emit(so_far(set));
    return Status::refused;
}

const Field& CommandReader::field(const CommandSet& set) const {
    return set.specs()[command()].fields[position_];
}

}  // namespace vkit
