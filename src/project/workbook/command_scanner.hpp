#pragma once

#include "controllers/command_reader.hpp"
#include "controllers/controller_spec.hpp"

namespace vkit {

struct ScannedCommand {
    Bytes bytes;
    /// For set-up mode, its last option.
    const CommandSpec* spec = nullptr;
    Arguments arguments;
};

/// Finds where one command ends, as the controller would. Set-up mode with all its options is one
/// command. A list with an entry for each switch may be as long as the most switches need.
class CommandScanner {
public:
    using Progress = CommandReader::Progress;

    explicit CommandScanner(const ControllerSpec& controller);

    Progress take(Byte byte);

    /// The bytes taken so far.
    const Bytes& wire() const { return wire_; }
    /// The command or option being read, or the first that it may still be. Needs a byte taken.
    const CommandSpec& spec() const { return set_->specs()[reader_.command()]; }
    /// The field that the next byte belongs to, if any.
    const Field* field() const;
    /// Whether the next byte is taken as it is, even a blank.
    bool in_text() const;
    /// Whether this is a whole command for fewer switches than the most.
    bool has_short_list() const;
    /// After `complete`, or with a short list.
    ScannedCommand command() const;
    /// After `refused`.
    std::string refusal() const { return reader_.refusal().message(); }

private:
    /// What has come of a list with an entry for each switch.
    std::string list_digits() const;

    const ControllerSpec* controller_;
    const CommandSet* set_;
    CommandReader reader_;
    Bytes wire_;
};

/// The characters that a field takes. A counted string may take more, and a list fewer.
std::size_t width_of(const Field& field);

}  // namespace vkit
