#include "core/traffic_row.hpp"

#include <array>

namespace vkit {

std::string_view name_of(TrafficRow::Kind kind) {
    // In the order of Kind.
    constexpr auto names =
        std::to_array<std::string_view>({"command", "ignored", "reply", "report", "animation",
                                         "warning", "note", "break", "error"});
    return names.at(static_cast<std::size_t>(kind));
}

TrafficRow::Kind kind_of(const Event& event) {
    using enum TrafficRow::Kind;
    if (const auto* said = event.as<Report>()) {
        return said->kind == Report::Kind::animation ? animation : report;
    }
    return event.as<CommandRead>()   ? command
           : event.as<Reply>()       ? reply
           : event.as<ByteIgnored>() ? ignored
           : event.as<Warning>()     ? warning
                                     : note;
}

TrafficRow row_of(const Event& event, bool from_window) {
    TrafficRow row{.time = event.time, .unit = event.unit, .kind = kind_of(event)};
    if (const auto* command = event.as<CommandRead>()) {
        row.wire = command->wire;
        row.meaning = command->meaning();
        row.command_name = command->spec != nullptr ? command->spec->name : "";
        row.refused = !command->complete;
        row.image = command->image();
    } else if (const auto* ignored = event.as<ByteIgnored>()) {
        row.wire = {ignored->value};
        row.meaning = ignored->reason.str();
    } else if (const auto* reply = event.as<Reply>()) {
        row.wire = reply->wire;
        row.meaning = reply->meaning.str();
        row.refused = reply->refused;
        row.image = reply->image;
    } else if (const auto* report = event.as<Report>()) {
        row.wire = report->wire;
        row.meaning = report->meaning.str();
    } else if (const auto* warning = event.as<Warning>()) {
        row.code = warning->code;
        row.meaning = warning->message();
    } else if (const auto* note = event.as<Note>()) {
        row.meaning = note->text.str();
    }
    if (from_window) {
        row.from_window = true;
        row.meaning.insert(0, "[window] ");
    }
    return row;
}

std::string wire_text(ByteSpan wire, bool whole) {
    constexpr std::size_t longest_shown = 12;
    constexpr std::size_t start_shown = 6;
    if (whole || wire.size() <= longest_shown) {
        return format_bytes(wire);
    }
    return format_bytes(wire.first(start_shown)) + " +" +
           std::to_string(wire.size() - start_shown) + " more";
}

}  // namespace vkit
