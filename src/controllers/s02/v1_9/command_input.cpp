#include "controllers/s02/v1_9/command_input.hpp"

#include <bit>

#include "controllers/refusals.hpp"

namespace vkit::s02::v1_9 {

bool CommandInput::begin(Byte opcode) {
    candidates_ = table_->starting_with(opcode);
    reading_ = candidates_ != 0;
    wire_.assign(1, opcode);
    values_.clear();
    arguments_.clear();
    wrong_selector_ = false;
    mistake_.reset();
    warned_of_digit_ = false;
    position_ = 0;
    first_value_ = 0;
    return reading_;
}

bool CommandInput::take(Byte byte, const Outputs& out) {
    wire_.push_back(byte);
    if (field(position_).is_raw()) {
        add(byte);
        return true;
    }
    std::optional<Byte> nibble = hex_value(byte);
    if (byte > '9' && byte <= '?') {
        nibble = low_byte(byte - '0');
        if (!std::exchange(warned_of_digit_, true)) {
            Warning why = refusal::bad_digit(wire_, field(position_));
            why.hint = {"firmware 1.9 takes it for the digit of {}", *nibble};
            out.emit(why);
        }
    }
    if (!nibble) {
        fail(refusal::bad_digit(wire_, field(position_)));
    } else if (high_nibble_) {
        add(low_byte(*high_nibble_ << 4 | *nibble));
    } else {
        high_nibble_ = nibble;
    }
    return !high_nibble_;
}

void CommandInput::time_out() {
    const Field& awaited = field(position_);
    const std::size_t width = awaited.is_raw() ? 1 : 2;
    const std::size_t taken = width * (values_.size() - first_value_) + (high_nibble_ ? 1 : 0);
    fail(refusal::timeout(wire_.front(), timeout, awaited, taken, width * awaited.size));
}

void CommandInput::end(bool accepted, const Outputs& out) {
    reading_ = false;
    CommandRead read = so_far();
    read.complete = accepted;
    out.emit(std::move(read));
}

CommandRead CommandInput::so_far() const {
    const bool known = std::has_single_bit(candidates_) && !wrong_selector_;
    return {known ? &spec() : nullptr, wire_, arguments_};
}

std::size_t CommandInput::row() const {
    return std::countr_zero(candidates_);
}

void CommandInput::fail(const Warning& why) {
    mistake_ = mistake_.value_or(why);
    if (!field(position_).is_raw()) {
        error_flag = wire_.front();
    }
    add(protocol::refused);
}

void CommandInput::add(Byte value) {
    high_nibble_.reset();
    values_.push_back(value);
    const ByteSpan whole_field = values().subspan(first_value_);
    if (std::ssize(whole_field) < field(position_).size) {
        return;
    }
    if (field(position_).is_number()) {
        follow_selector(whole_field.size() == 1 ? value : word_at(first_value_));
    }
    // After a mistake the values are made up, so the log leaves them out.
    if (field(position_).is_argument() && !mistake_) {
        arguments_.add(whole_field);
    }
    first_value_ = values_.size();
    ++position_;
}

/// Keeps the commands that have this selector here, or else those that have none.
void CommandInput::follow_selector(int value) {
    CommandSet::Candidates selected = 0;
    CommandSet::Candidates open = 0;
    for (auto rest = candidates_; rest != 0; rest &= rest - 1) {
        const int index = std::countr_zero(rest);
        const Field& wanted = table_->specs()[index].fields[position_];
        if (!wanted.is_selector() || wanted.min == value) {
            (wanted.is_selector() ? selected : open) |= CommandSet::Candidates{1} << index;
        }
    }
    if (selected != 0 || open != 0) {
        candidates_ = selected != 0 ? selected : open;
        return;
    }
    wrong_selector_ = true;
    mistake_ = mistake_.value_or(refusal::unknown_selector(wire_.front(), field(position_), value,
                                                           table_->choices(row(), position_)));
}

}  // namespace vkit::s02::v1_9
