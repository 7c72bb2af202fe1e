#pragma once

#include <optional>
#include <string>

#include "core/event.hpp"

namespace vkit {

/// One line of a log or monitor: a command, reply, report, warning or note.
struct TrafficRow {
    /// A `stop` says why the kit has paused itself.
    enum class Kind { command, ignored, reply, report, animation, warning, note, stop, error };

    Time time{};
    int unit = 0;
    Kind kind{};
    /// Empty for a warning, note or error.
    Bytes wire;
    std::string meaning;
    /// The name of a command that the kit recognised, or else empty.
    std::string command_name;
    /// A reply of 6E, or a command that was not read to its end.
    bool refused = false;
    std::optional<WarningCode> code;
    std::optional<Bitmap> image;
    /// The window's bytes, and not the host's, are behind it.
    bool from_window = false;

    bool from_host() const { return kind == Kind::command || kind == Kind::ignored; }
    bool to_host() const {
        return kind == Kind::reply || kind == Kind::report || kind == Kind::animation;
    }
};

/// The public name of a kind, such as "command".
std::string_view name_of(TrafficRow::Kind kind);

/// Single bytes on the wire make no row; every other event does.
inline bool makes_row(const Event& event) {
    return event.as<ByteReceived>() == nullptr && event.as<ByteSent>() == nullptr;
}

/// For an event that makes_row().
TrafficRow::Kind kind_of(const Event& event);

/// Puts an event into words. It must be one that makes_row().
TrafficRow row_of(const Event& event, bool from_window = false);

/// A row's bytes as text. A long run is cut short unless `whole` is set.
std::string wire_text(ByteSpan wire, bool whole = false);

}  // namespace vkit
