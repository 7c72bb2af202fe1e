#include "controllers/stray_bytes.hpp"

#include <algorithm>
#include <utility>

#include "controllers/controller_spec.hpp"

namespace vkit {
namespace {

/// No command of any controller is longer.
constexpr std::size_t longest_attempt = 600;
/// After such a pause, a byte has nothing to do with those before it.
constexpr Duration longest_pause = 1s;
/// Bytes that a host wrote together are no further apart, at any rate.
constexpr Duration same_write = 2ms;

enum class Match { no, so_far, whole };

bool is_hex_digit(Byte byte) {
    return hex_value(byte).has_value();
}

/// Whether `wire` begins in the form of the command, whatever its ranges. Takes off what fits.
Match take_command(const CommandSpec& command, ByteSpan& wire) {
    if (wire.front() != command.opcode) {
        return Match::no;
    }
    wire = wire.subspan(1);
    for (const Field& field : command.fields) {
        const bool counted = field.kind == Field::Kind::counted_string && !wire.empty();
        const std::size_t size =
            counted ? 1 + (wire[0] & 0x0F) : field.size * (field.is_raw() ? 1 : 2);
        const ByteSpan part = wire.first(std::min(size, wire.size()));
        if (field.is_selector()
                ? !std::equal(part.begin(), part.end(), field.selector_wire().begin())
                : !field.is_raw() && !std::ranges::all_of(part, is_hex_digit)) {
            return Match::no;
        }
        wire = wire.subspan(part.size());
        if (part.size() < size) {
            return Match::so_far;
        }
    }
    return Match::whole;
}

/// The command that enters set-up mode may be followed by any number of options.
Match best_match(std::span<const CommandSpec> commands, const SetupMode& setup, ByteSpan wire) {
    Match best = Match::no;
    for (const CommandSpec& command : commands) {
        ByteSpan rest = wire;
        Match match = take_command(command, rest);
        if (match == Match::whole && !rest.empty()) {
            const bool in_setup =
                commands.data() == setup.options.data() || Bytes{command.opcode} == setup.enter;
            match = in_setup ? best_match(setup.options, setup, rest) : Match::no;
        }
        best = std::max(best, match);
    }
    return best;
}

Match best_match(const ControllerSpec& controller, ByteSpan wire) {
    return best_match(controller.commands, controller.setup, wire);
}

/// Names the other controllers that `wire` fits, after `lead` if that is not empty.
std::optional<Text> name_owners(ByteSpan wire, Match at_least, Controller own, const char* lead) {
    std::vector<const ControllerSpec*> owners;
    for (const ControllerSpec& other : all_controllers()) {
        if (other.id != own && other.has_firmware && best_match(other, wire) >= at_least) {
            owners.push_back(&other);
        }
    }
    const char* gap = *lead == '\0' ? "" : "; ";
    switch (owners.size()) {
    case 0:
        return std::nullopt;
    case 1:
        return Text{"{}{}it looks like a command for the {}: did you mean --kit {}?", lead, gap,
                    owners[0]->title, owners[0]->id.name};
    case 2:
        return Text{"{}{}it looks like a command for the {} or {}; check --kit", lead, gap,
                    owners[0]->title, owners[1]->title};
    default:
        return Text{"{}{}it looks like a command for a controller; check --kit", lead, gap};
    }
}

/// The most bytes that need not be hex digits in any controller's command with this opcode, or -1
/// if no such command has fields.
int most_raw_bytes(Byte opcode) {
    int most = -1;
    for (const ControllerSpec& controller : all_controllers()) {
        for (const CommandSpec& command : controller.commands) {
            int raw = 0;
            for (const Field& field : command.fields) {
                raw += field.kind == Field::Kind::counted_string ? 16
                       : field.is_raw()                          ? field.size
                                                                 : 0;
            }
            most = command.opcode == opcode && !command.fields.empty() ? std::max(most, raw) : most;
        }
    }
    return most;
}

}  // namespace

void StrayBytes::accepted(ByteSpan wire, Time now) {
    begin(wire, Sequel::accepted_command, now);
    text_run_ = 0;
}

Text StrayBytes::refused(ByteSpan wire, Time now) {
    const Duration pause = now - last_byte_;
    const bool within_rest = sequel_ == Sequel::refused_command && attempt_.size() > command_size_;
    if (within_rest && pause <= same_write * std::ssize(wire) && wire[0] != attempt_[0] &&
        raw_bytes_left_-- > 0) {
        last_byte_ = now;
        return {"it looks like the rest of the refused command {2}", attempt_[0]};
    }
    // Most commands are printable too, so only what came before this one can make it text.
    const bool followed_text = in_text() && pause <= longest_pause;
    std::ranges::for_each(wire, [&](Byte byte) { count_as_text(byte); });
    if (followed_text && in_text()) {
        begin(wire, Sequel::nothing, now);
        return "it looks like part of some text: is debug output going to this port?";
    }
    text_run_ = 0;

    const int raw_bytes = most_raw_bytes(wire[0]);
    const Match own_match = best_match(spec_of(own_), wire);
    begin(wire,
          raw_bytes < 0 || own_match == Match::whole ? Sequel::nothing : Sequel::refused_command,
          now);
    raw_bytes_left_ = raw_bytes;
    if (own_match == Match::whole) {
        return {};
    }
    // A command that fits this controller as far as it came must fit another to its end.
    const auto owners =
        name_owners(wire, own_match == Match::no ? Match::so_far : Match::whole, own_, "");
    owner_named_ = owners.has_value();
    return owners.value_or(Text{});
}

ByteIgnored StrayBytes::ignored(Byte byte, const char* reason, Time now) {
    const Duration pause = now - std::exchange(last_byte_, now);
    if (pause > longest_pause) {
        text_run_ = 0;
    }
    // Only a switch with no firmware ignores the first byte of a command.
    const bool is_opcode = protocol::starts_command(byte) && !in_text();
    if (is_opcode || pause > longest_pause || attempt_.size() == longest_attempt ||
        (!is_hex_digit(byte) && raw_bytes_left_-- <= 0)) {
        begin({}, Sequel::nothing, now);
    }
    attempt_.push_back(byte);

    if ((is_opcode || sequel_ != Sequel::nothing) && !owner_named_ &&
        best_match(spec_of(own_), attempt_) == Match::no) {
        if (const auto owners =
                name_owners(attempt_, is_opcode ? Match::so_far : Match::whole, own_, reason)) {
            return {byte, *owners};
        }
    }
    switch (sequel_) {
    case Sequel::refused_command:
        return {byte,
                {"{}; it looks like the rest of the refused command {2}", reason, attempt_[0]}};
    case Sequel::accepted_command:
        return {byte, {"{}; command {2} was whole before this hex digit", reason, attempt_[0]}};
    case Sequel::nothing:
        break;
    }
    count_as_text(byte);
    return {byte, {in_text() ? "{}; it looks like text" : "{}", reason}};
}

void StrayBytes::begin(ByteSpan wire, Sequel sequel, Time now) {
    attempt_.assign(wire.begin(), wire.end());
    command_size_ = wire.size();
    sequel_ = sequel;
    raw_bytes_left_ = 0;
    owner_named_ = false;
    last_byte_ = now;
}

void StrayBytes::count_as_text(Byte byte) {
    const bool is_text =
        (byte >= ' ' && byte <= '~') || byte == '\r' || byte == '\n' || byte == '\t';
    text_run_ = !is_text ? 0 : in_text() ? text_run_ : text_run_ + 1;
}

}  // namespace vkit
