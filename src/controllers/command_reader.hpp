#pragma once

#include "controllers/command_table.hpp"
#include "core/observer.hpp"

namespace vkit {

/// Reads one command, a byte at a time, by walking a CommandSet. It refuses a command at the first
/// byte that shows it to be bad (ruling A3), and knows why.
///
/// The reader emits CommandRead and the lowercase-hex warning. Answering, keeping the time and
/// emitting refusal() are the firmware's part.
class CommandReader {
public:
    enum class Status { more, complete, refused };

    struct Options {
        bool accept_lowercase = true;
        int switch_count = 16;
    };

    bool reading() const { return reading_; }

    Status begin(const CommandSet& set, Byte opcode, Options options, const Outputs& out);
    Status take(const CommandSet& set, Byte byte, const Outputs& out);
    /// Refuses the command, because its next byte has not come within `limit`.
    void time_out(const CommandSet& set, Duration limit, const Outputs& out);

    /// After `complete`: the command's index in the set, and its arguments.
    std::size_t command() const;
    const Arguments& arguments() const { return arguments_; }
    /// After `refused` or time_out().
    const Warning& refusal() const { return refusal_; }

    /// The bytes taken so far.
    ByteSpan wire() const { return wire_; }
    CommandRead so_far(const CommandSet& set) const;

private:
    Status take_digit(const CommandSet& set, Byte digit, const Outputs& out);
    bool tolerate_digit(const CommandSet& set, Byte digit, const Outputs& out);
    Status take_value(const CommandSet& set, Byte value, const Outputs& out);
    Status start_field(const CommandSet& set, const Outputs& out);
    Status end_field(const CommandSet& set, const Outputs& out);
    bool accepts(const Field& field, int value) const;
    Status refuse_value(const CommandSet& set, int value, const Outputs& out);
    Status refuse(const CommandSet& set, const Warning& why, const Outputs& out);
    const Field& field(const CommandSet& set) const;

    Options options_;
    bool reading_ = false;
    CommandSet::Candidates candidates_ = 0;
    Bytes wire_;
    Arguments arguments_;
    bool warned_of_lowercase_ = false;
    Warning refusal_;

    // The field being read.
    std::size_t position_ = 0;
    Field::Kind kind_{};
    bool raw_ = false;
    std::size_t size_ = 0;
    Bytes value_;
    std::optional<Byte> high_nibble_;
};

}  // namespace vkit
