#include "project/workbook/row_faults.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>

#include "core/strings.hpp"
#include "project/art/characters.hpp"

namespace vkit {
namespace {

/// A field that may take any number of cells. It is always a command's last.
bool is_run(const Field& field) {
    return !field.is_number();
}

bool is_hex_at(WireCells cells, std::size_t index) {
    return index < cells.size() && cells[index].is_hex();
}

/// A row read with one field of a command in each cell, whatever the cell's length. The wire has no
/// marks between fields, so a cell of the wrong length shifts all that follow. Only the cells show
/// where that began.
class CellAlignment {
public:
    CellAlignment(const CommandSpec& command, WireCells cells)
        : fields_(command.fields), cells_(cells) {
        const std::string_view first = cells_.front().text;
        found = bytes_of(first).front() == command.opcode && take_opening(first.substr(1));
        while (found && !fields_.empty() && !is_run(fields_.front())) {
            found = take_field();
        }
        found = found && (fields_.empty() || fields_.front().is_raw() || take_hex_run());
    }

    /// Whether the command has such fields.
    bool found = false;
    /// The cells that it takes.
    std::size_t count = 0;
    /// Those of the wrong length. Lost zeros are not put back: the cell may be wrong in other ways.
    std::vector<CellRemark> misfits;
    bool only_lost_zeros = true;

private:
    /// A cell that starts with the opcode or a selector often goes on with further fields.
    bool take_opening(std::string_view rest) {
        ++count;
        for (; !rest.empty() && !fields_.empty(); fields_ = fields_.subspan(1)) {
            const Field& field = fields_.front();
            if (is_run(field)) {
                run_taken_ = rest.size();
                return true;
            }
            const ByteSpan part = bytes_of(rest.substr(0, wire_width(field)));
            if (part.size() < wire_width(field) ||
                (field.is_selector() && !std::ranges::equal(part, field.selector_wire()))) {
                return false;
            }
            rest.remove_prefix(part.size());
        }
        return rest.empty();
    }

    bool take_field() {
        if (count == cells_.size()) {
            return false;
        }
        const WireCell& cell = cells_[count];
        const Field& field = fields_.front();
        if (field.is_selector() && cell.text.size() >= wire_width(field)) {
            return take_opening(cell.text);
        }
        const bool suits = field.is_selector()
                               ? !field.is_raw() && whole_number(cell.text, 16) == field.min
                               : cell.is_hex();
        if (suits) {
            judge(cell, field, wire_width(field));
            ++count;
            fields_ = fields_.subspan(1);
        }
        return suits;
    }

    /// A run has a byte or a row of pixels in each cell, so the odd one out is the misfit.
    bool take_hex_run() {
        const Field& field = fields_.front();
        const std::size_t first = count;
        std::map<std::size_t, std::size_t> tally;
        for (; run_taken_ < wire_width(field) && is_hex_at(cells_, count); ++count) {
            const std::size_t size = cells_[count].text.size();
            run_taken_ += size;
            // A cell of one digit is a byte that has lost its zero.
            ++tally[std::max<std::size_t>(size, 2)];
        }
        const auto run = cells_.subspan(first, count - first);
        const auto usual = std::ranges::max_element(tally, {}, [](auto it) { return it.second; });
        const bool adds_up = run_taken_ == wire_width(field) && !is_hex_at(cells_, count);
        const bool may_be_short =
            field.kind == Field::Kind::per_switch && run_taken_ < wire_width(field);
        if (usual != tally.end() && usual->first % 2 == 0 && 2 * usual->second > run.size()) {
            for (const WireCell& cell : run) {
                const bool odd = cell.text.size() % 2 == 1;
                if (odd || !(adds_up || may_be_short)) {
                    judge(cell, field, usual->first);
                }
            }
            // A long cell pushes the last ones out of the command.
            count = std::max(count, first + wire_width(field) / usual->first);
        }
        return run_taken_ > 0;
    }

    void judge(const WireCell& cell, const Field& field, std::size_t width) {
        if (cell.text.size() == width) {
            return;
        }
        const bool lost_zeros = cell.source->is_number && cell.text.size() < width;
        only_lost_zeros = only_lost_zeros && lost_zeros;
        misfits.push_back(
            {cell.source->column,
             lost_zeros
                 ? fmt::format("the number {0} has lost its leading zeros; format the cell as "
                               "text, and type all {1} digits: {0:0>{1}}",
                               cell.text, width)
                 : fmt::format("'{:.20}' has {}, but {}{} takes {}", cell.text,
                               counted(cell.text.size(), "digit"),
                               is_run(field) ? "each cell of the " : "the field for ", field.name,
                               width)});
    }

    std::span<const Field> fields_;
    WireCells cells_;
    std::size_t run_taken_ = 0;
};

/// With the command that leaves the fewest misfits, if any has such fields.
std::optional<CellAlignment> align_cells(const ControllerSpec& controller, WireCells cells) {
    std::optional<CellAlignment> best;
    for (const CommandSpec& command : controller.commands) {
        CellAlignment next(command, cells);
        if (next.found && (!best || next.misfits.size() < best->misfits.size())) {
            best = std::move(next);
        }
    }
    return best;
}

/// Whether a field, or a byte of a run, starts or ends `offset` characters into the command.
bool is_boundary(const CommandSpec& command, std::size_t offset) {
    std::size_t start = 1;
    for (const Field& field : command.fields) {
        if (offset > start && is_run(field)) {
            return field.is_raw() || (offset - start) % 2 == 0;
        }
        if (offset > start && offset < start + wire_width(field)) {
            return false;
        }
        start += wire_width(field);
    }
    return true;
}

/// The first cell that has a part of one field of `command` and runs on into the next, or null.
const WireCell* first_straddling(const CommandSpec& command, WireCells cells) {
    std::size_t start = 0;
    for (const WireCell& cell : cells) {
        const std::size_t end = start + cell.text.size();
        if (!is_boundary(command, start) || !is_boundary(command, end)) {
            for (std::size_t inside = start + 1; inside < end; ++inside) {
                if (is_boundary(command, inside)) {
                    return &cell;
                }
            }
        }
        start = end;
    }
    return nullptr;
}

/// The character that a spreadsheet or a CSV file has taken from the start of the row, or replaced.
std::optional<std::string> explain_lost_start(WireCells cells) {
    const SheetCell& first = *cells.front().source;
    const std::string_view text = without_blanks(first.text);
    const auto reads_after = [&](const std::string& start) {
        std::vector<WireCell> mended{{.source = &first, .text = start}};
        mended.insert(mended.end(), cells.begin(), cells.end());
        // Such a row cannot have told which kit it is for.
        return std::ranges::any_of(all_controllers(), [&](const ControllerSpec& controller) {
            const CommandScan scan(controller, mended);
            return scan.end == CommandScan::End::whole || (first.lost_apostrophe && scan.count > 2);
        });
    };
    if (text.starts_with("‘") || text.starts_with("’") || text.starts_with("–")) {
        return fmt::format("AutoCorrect has made {} of a typed {}; turn it off, and type it again",
                           first_character(text), text.starts_with("–") ? "hyphen" : "apostrophe");
    }
    if (reads_after("'")) {
        return "the spreadsheet took the apostrophe that starts this command; type it twice, so "
               "that the cell shows one";
    }
    if (first.column > 1 && reads_after(",")) {
        return "the comma that starts this command is missing; in a CSV file, write it in quotes: "
               "\",\"";
    }
    return std::nullopt;
}

/// Whether the scan stumbled in a field of hex digits, on a cell that is something else.
bool is_not_hex(const CommandScan& scan, const WireCell& cell) {
    const Field* field = scan.last_field;
    const bool starts_in_field = scan.count > 1 && hex_value(bytes_of(cell.text + ' ').front());
    return field != nullptr && !field->is_raw() && scan.end != CommandScan::End::cut_short &&
           (!hex_value(scan.wire.back()) || (starts_in_field && !cell.is_hex())) &&
           (scan.count > 1 || scan.end == CommandScan::End::refused);
}

/// For a command that the cells are too long or too short for.
CellRemark explain_length(const CommandScan& scan, WireCells cells) {
    const WireCell& last = cells.back();
    const int column = last.source->column;
    const bool too_long = scan.end != CommandScan::End::cut_short;
    if (too_long && cells.size() == 1) {
        return {column,
                "a command ends inside " + last.quoted() + ", and the rest is no whole command"};
    }
    const Field* field = too_long ? scan.last_field : scan.next_field;
    if (field == nullptr) {
        const Bytes& leave = scan.controller->setup.leave;
        return {column, too_long ? "set-up mode ends inside " + last.quoted()
                                 : "the row ends in set-up mode; end it with " +
                                       std::string(leave.begin(), leave.end())};
    }
    const auto gap = std::ranges::adjacent_find(cells, [](const auto& left, const auto& right) {
        return right.source->column > left.source->column + 1;
    });
    if (!too_long && gap != cells.end() && !scan.in_text()) {
        return {gap->source->column + 1,
                "the cell is empty, and the row is too short for its command"};
    }
    if (const WireCell* cell = first_straddling(scan.spec(), cells);
        cell != nullptr && cell != &last) {
        return {cell->source->column, cell->quoted() +
                                          " runs on into the next field; it or a cell before it is "
                                          "missing, or has the wrong number of digits"};
    }
    if (too_long) {
        return {column, fmt::format("the command ends inside {}, which is too long for its {}",
                                    last.quoted(), field->name)};
    }
    const std::string needed =
        field->kind == Field::Kind::raw_block
            ? fmt::format("more of its {}; that takes {} characters, and blanks count", field->name,
                          field->size)
            : fmt::format("its {}", field->name);
    return {column, "the row ends here, in the middle of a command that still needs " + needed};
}

/// For a scan that gave no whole command. `cells` are those that it looked at.
CellRemark explain_stop(const CommandScan& scan, WireCells cells) {
    const WireCell& last = cells.back();
    const int column = last.source->column;
    if (last.text.find(';') != std::string::npos && scan.end != CommandScan::End::cut_short) {
        return {column, last.quoted() + " goes on with a comment, which needs a cell of its own"};
    }
    if (is_not_hex(scan, last)) {
        return {column,
                fmt::format("{} is not the hex digits that the field for {} takes; if you typed "
                            "something else, format the cell as text, and type it again",
                            last.quoted(), scan.last_field->name)};
    }
    return scan.end == CommandScan::End::refused ? CellRemark{column, scan.refusal()}
                                                 : explain_length(scan, cells);
}

}  // namespace

CellRemark explain_no_command(WireCells cells) {
    const WireCell& first = cells.front();
    // Such as #NAME?, from a cell that was typed with + or - in front.
    const bool is_error_value =
        first.text.starts_with('#') && (first.text.ends_with('?') || first.text.ends_with('!'));
    std::string otherwise = is_error_value ? remade_as(first.text) : first.flaw;
    if (otherwise.empty()) {
        otherwise =
            first.quoted() + " starts no command; to make the row a comment, start it with ;";
    }
    return {first.source->column, explain_lost_start(cells).value_or(otherwise)};
}

std::vector<CellRemark> find_faults(const CommandScan& scan, WireCells cells) {
    const WireCells used = cells.first(scan.count);
    if (scan.end == CommandScan::End::flawed) {
        return {{used.back().source->column, used.back().flaw}};
    }
    constexpr std::size_t lookahead = 16;
    const WireCells window = cells.first(std::min(cells.size(), scan.count + lookahead));
    std::vector<WireCell> filled(window.begin(), window.end());
    std::erase_if(filled, [](const WireCell& cell) { return cell.text.empty(); });
    const std::optional<CellAlignment> aligned = align_cells(*scan.controller, filled);
    const bool has_misfits = aligned && !aligned->misfits.empty();
    if (scan.end != CommandScan::End::whole) {
        return has_misfits ? aligned->misfits : std::vector{explain_stop(scan, used)};
    }
    // The length is right, but perhaps by chance: two mistakes cancel, or a whole cell is pushed
    // out.
    const bool is_plain = scan.commands.size() == 1 && scan.last_field != nullptr;
    const bool straddles = is_plain && first_straddling(scan.spec(), used) != nullptr;
    const bool pushes_out = is_hex_at(cells, scan.count);
    if (has_misfits && !is_hex_at(filled, aligned->count) &&
        (straddles || (pushes_out ? aligned->misfits.size() == 1 : aligned->only_lost_zeros))) {
        return aligned->misfits;
    }
    if (straddles && pushes_out) {
        return {explain_length(scan, used)};
    }
    return {};
}

}  // namespace vkit
