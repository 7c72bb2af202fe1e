#pragma once

#include <optional>
#include <string>
#include <variant>

#include "core/command.hpp"
#include "core/text.hpp"
#include "core/warning.hpp"

namespace vkit {

/// A byte from the host has ended its stop bit.
struct ByteReceived {
    Byte value = 0;
    bool operator==(const ByteReceived&) const = default;
};

/// A byte to the host has ended its stop bit.
struct ByteSent {
    Byte value = 0;
    bool operator==(const ByteSent&) const = default;
};

/// The firmware has read a command to its end, or as far as it could.
struct CommandRead {
    /// An entry of a constant table. Null while the bytes fit no command, or more than one.
    const CommandSpec* spec = nullptr;
    Bytes wire;
    Arguments arguments;
    bool complete = false;

    /// One that is not complete has none.
    CommandSpec::Effect effect() const {
        return complete && spec != nullptr ? spec->effect : CommandSpec::Effect::none;
    }
    /// Whether it empties the memory, at once or at the next boot.
    bool wipes() const {
        return effect() == CommandSpec::Effect::erases ||
               effect() == CommandSpec::Effect::factory_reset;
    }
    std::string meaning() const {
        return spec != nullptr ? spec->describe(arguments) : "unrecognised command";
    }
    std::optional<Bitmap> image() const {
        return spec != nullptr ? spec->image(arguments) : std::nullopt;
    }
    bool operator==(const CommandRead&) const = default;
};

/// The firmware has passed over a byte that starts no command.
struct ByteIgnored {
    Byte value = 0;
    Text reason;
    bool operator==(const ByteIgnored&) const = default;
};

/// The firmware has queued the last byte of its answer to a command. `wire` is the whole answer,
/// from its 61 on.
struct Reply {
    Bytes wire;
    Text meaning;
    bool refused = false;
    std::optional<Bitmap> image;
    bool operator==(const Reply&) const = default;
};

/// The firmware has queued something that the host did not ask for.
struct Report {
    /// Animation covers timer expiries and the loop steps that follow them.
    enum class Kind { ready, press, release, address, animation };

    Kind kind{};
    Bytes wire;
    Text meaning;
    bool operator==(const Report&) const = default;
};

/// Something worth a line in a log that is not traffic, such as power going off.
struct Note {
    Text text;
    bool operator==(const Note&) const = default;
};

/// One entry of the stream through which a board explains itself. Times never decrease.
struct Event {
    Time time{};
    /// Which controller on a multi-drop bus, from 0.
    int unit = 0;
    std::variant<ByteReceived, ByteSent, CommandRead, ByteIgnored, Reply, Report, Note, Warning>
        what;

    template <class Kind>
    const Kind* as() const {
        return std::get_if<Kind>(&what);
    }

    bool operator==(const Event&) const = default;
};

}  // namespace vkit
