#include "project/workbook/command_scan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/strings.hpp"

namespace vkit {
namespace {

/// Each of the controllers' lists of commands, indexed once.
const CommandSet& indexed(std::span<const CommandSpec> commands) {
    static const auto sets = [] {
        std::map<const CommandSpec*, CommandSet> all;
        for (const ControllerSpec& spec : all_controllers()) {
            for (const auto list : {spec.commands, spec.setup.options, spec.setup.serial_options}) {
                all.try_emplace(list.data(), std::vector(list.begin(), list.end()));
            }
        }
        return all;
    }();
    return sets.at(commands.data());
}

/// The field of the byte that comes after the first `taken`.
const Field& field_after(const CommandSpec& command, std::size_t taken) {
    std::size_t end = 1;
    for (const Field& field : command.fields) {
        end += wire_width(field);
        if (taken < end) {
            return field;
        }
    }
    return command.fields.back();
}

}  // namespace

bool WireCell::is_hex() const {
    return flaw.empty() && !text.empty() &&
           std::ranges::all_of(bytes_of(text), [](Byte it) { return hex_value(it).has_value(); });
}

std::string WireCell::quoted() const {
    return fmt::format("'{:.20}'", without_blanks(source->text));
}

CommandScan::CommandScan(const ControllerSpec& target, WireCells cells)
    : controller(&target), set_(&indexed(target.commands)) {
    const int column = cells.front().source->column;
    for (; count < cells.size() && end == End::cut_short; ++count) {
        // A mistyped entry is as long as the others; a note or the next command is not.
        if (has_short_list() && cells[count].flaw.empty() && !cells[count].is_hex() &&
            cells[count].text.size() != cells[count - 1].text.size()) {
            break;
        }
        end = take_cell(cells[count], column);
    }
    if (end == End::cut_short && has_short_list()) {
        commands.push_back({wire, &spec(), reader_.arguments(), column});
        const ByteSpan digits = list_digits();
        commands.back().arguments.add(parse_hex(std::string(digits.begin(), digits.end())));
        end = End::whole;
    }
}

CommandScan::End CommandScan::take_cell(const WireCell& cell, int first_column) {
    if (!cell.flaw.empty()) {
        return End::flawed;
    }
    const std::string text = (in_text() ? cell.before : "") + cell.text + cell.after;
    const std::size_t size = text.size() - cell.after.size();
    for (std::size_t at = 0; at < size || (at < text.size() && in_text()); ++at) {
        const auto status = take_byte(static_cast<Byte>(text[at]));
        if (status == CommandReader::Status::refused) {
            return commands.empty() ? End::refused : End::inside_cell;
        }
        if (status == CommandReader::Status::complete) {
            commands.push_back({wire, &spec(), reader_.arguments(), first_column});
            if (at + 1 >= size || count > 0) {
                return at + 1 >= size ? End::whole : End::inside_cell;
            }
            wire.clear();
            set_ = &indexed(controller->commands);
        }
    }
    return commands.empty() ? End::cut_short : End::inside_cell;
}

CommandReader::Status CommandScan::take_byte(Byte byte) {
    Observer nobody;
    const Outputs out(nobody, {});
    wire.push_back(byte);
    const CommandReader::Status status =
        reader_.reading() ? reader_.take(*set_, byte, out) : reader_.begin(*set_, byte, {}, out);
    last_field = next_field;
    next_field = reader_.reading() ? &field_after(spec(), reader_.wire().size()) : nullptr;
    if (status != CommandReader::Status::complete) {
        return status;
    }
    const SetupMode& setup = controller->setup;
    const bool is_option = wire.size() > reader_.wire().size();
    if (wire == setup.enter) {
        set_ = &indexed(setup.options);
    } else if (spec().name == setup.serial_opener) {
        set_ = &indexed(setup.serial_options);
    } else if (!is_option || std::ranges::count(setup.closers, spec().name) > 0) {
        return status;
    }
    return CommandReader::Status::more;
}

bool CommandScan::in_text() const {
    return next_field != nullptr && next_field->is_raw() && !next_field->is_selector();
}

ByteSpan CommandScan::list_digits() const {
    if (next_field == nullptr || next_field->kind != Field::Kind::per_switch) {
        return {};
    }
    ByteSpan digits = reader_.wire().subspan(1);
    for (const Field& before : std::span(spec().fields.data(), next_field)) {
        digits = digits.subspan(wire_width(before));
    }
    return digits;
}

bool CommandScan::has_short_list() const {
    const std::size_t digits = list_digits().size();
    return digits > 0 && digits % 2 == 0;
}

bool CommandScan::is_foreign() const {
    constexpr std::size_t opening = 3;
    return end == End::refused &&
           (last_field == nullptr
                ? wire.size() == 1
                : last_field->kind == Field::Kind::selector ||
                      (last_field == spec().fields.data() && wire.size() <= opening));
}

bool CommandScan::is_a_note() const {
    const std::size_t taken = (commands.empty() ? wire : commands.front().bytes).size();
    return end == End::refused ? taken <= 2 || count == 1 : end != End::whole && taken <= 1;
}

std::string CommandScan::refusal() const {
    const bool in_setup = last_field == nullptr && wire.size() > 1;
    return in_setup ? "set-up mode has no option " + hex_number(wire.back(), 2)
                    : reader_.refusal().message();
}

std::size_t wire_width(const Field& field) {
    return static_cast<std::size_t>(field.is_raw() ? field.size : 2 * field.size);
}

}  // namespace vkit
