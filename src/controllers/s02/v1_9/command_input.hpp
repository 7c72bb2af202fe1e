#pragma once

#include <optional>

#include "controllers/s02/commands.hpp"
#include "core/observer.hpp"

namespace vkit::s02::v1_9 {

/// The bytes of one command, as firmware 1.9 reads them. A read gives one value: a raw byte, or a
/// data byte of two digits. One that meets a bad digit or a timeout ends there, with the value 6E.
///
/// Nothing is refused here. The command goes on reading until it chooses to judge (ruling A3).
class CommandInput {
public:
    static constexpr Duration timeout = 400ms;

    explicit CommandInput(const CommandTable<Command>& table) : table_(&table) {}

    /// False if the byte starts no command.
    bool begin(Byte opcode);
    /// True if the byte ends a read.
    bool take(Byte byte, const Outputs& out);
    /// Ends the read.
    void time_out();
    /// Emits the CommandRead.
    void end(bool accepted, const Outputs& out);

    bool reading() const { return reading_; }
    /// The first that the bytes so far could be.
    Command command() const { return table_->handler(row()); }
    bool whole() const { return position_ == spec().fields.size(); }
    ByteSpan wire() const { return wire_; }
    CommandRead so_far() const;

    ByteSpan values() const { return values_; }
    int word_at(std::size_t index) const { return values_[index] << 8 | values_[index + 1]; }
    const Field& field(std::size_t position) const { return spec().fields[position]; }

    bool has_wrong_selector() const { return wrong_selector_; }
    /// The first wrong selector, bad digit or timeout in this command.
    const std::optional<Warning>& mistake() const { return mistake_; }

    /// A data byte that fails sets the flag, and it stays set until a command tests it. It is kept
    /// here as the opcode of the command that set it.
    std::optional<Byte> error_flag;

private:
    std::size_t row() const;
    const CommandSpec& spec() const { return table_->specs()[row()]; }
    void fail(const Warning& why);
    void add(Byte value);
    void follow_selector(int value);

    const CommandTable<Command>* table_;  // a constant table
    bool reading_ = false;
    CommandSet::Candidates candidates_ = 0;
    Bytes wire_;
    Bytes values_;
    Arguments arguments_;
    bool wrong_selector_ = false;
    std::optional<Warning> mistake_;
    bool warned_of_digit_ = false;

    // The field being read.
    std::size_t position_ = 0;
    std::size_t first_value_ = 0;
    std::optional<Byte> high_nibble_;
};

}  // namespace vkit::s02::v1_9
