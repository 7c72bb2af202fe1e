#include "project/workbook/row_reader.hpp"

#include <fmt/core.h>
#include <utf8.h>

#include <algorithm>
#include <iterator>

#include "project/strings.hpp"

namespace vkit {
namespace {

using WireCells = std::span<const WireCell>;

/// Each character is sent as one byte, so U+00AA is the AA of the erase command.
WireCell wire_cell(const SheetCell& source) {
    WireCell cell{.source = &source, .flaw = source.flaw};
    const auto narrow = [&](std::string_view text) {
        std::string bytes;
        for (auto next = text.begin(); next != text.end();) {
            const auto start = next;
            const char32_t character = utf8::next(next, text.end());
            if (character > 0xFF && cell.flaw.empty()) {
                cell.flaw = fmt::format("'{}' is not a character that one byte can carry",
                                        std::string_view(start, next));
            }
            bytes += character > 0xFF ? '?' : static_cast<char>(character);
        }
        return bytes;
    };
    const std::string_view whole = source.text;
    const std::string_view bare = without_blanks(whole);
    const std::size_t start = bare.empty() ? 0 : whole.find(bare);
    cell.before = narrow(whole.substr(0, start));
    cell.text = narrow(bare);
    cell.after = narrow(whole.substr(start + bare.size()));
    return cell;
}

std::string quoted_cell(const WireCell& cell) {
    return fmt::format("'{:.20}'", without_blanks(cell.source->text));
}

/// '#' is a command, but takes nothing after it: what goes on is someone's comment.
bool opens_command(const WireCell& cell) {
    return cell.flaw.empty() && protocol::starts_command(bytes_of(cell.text).front()) &&
           (cell.text == "#" || !cell.text.starts_with('#'));
}

/// An attempt to read one command from the start of some cells, as a controller would.
class Scan {
public:
    enum class End { whole, inside_cell, refused, flawed, cut_short };

    Scan(const ControllerSpec& controller, WireCells cells)
        : scanner(controller), controller_(&controller) {
        for (; count < cells.size() && end == End::cut_short; ++count) {
            // A mistyped entry is as long as the others; a note or the next command is not.
            if (scanner.has_short_list() && cells[count].flaw.empty() && !cells[count].is_hex() &&
                cells[count].text.size() != cells[count - 1].text.size()) {
                break;
            }
            end = take(cells[count]);
        }
        if (end == End::cut_short && scanner.has_short_list()) {
            commands.push_back(scanner.command());
            end = End::whole;
        }
    }

    /// Whether the opcode, a selector or an address of one byte was refused.
    bool is_foreign() const {
        constexpr std::size_t opening = 3;
        const std::size_t taken = scanner.wire().size();
        return end == End::refused &&
               (last_field == nullptr
                    ? taken == 1
                    : last_field->kind == Field::Kind::selector ||
                          (last_field == scanner.spec().fields.data() && taken <= opening));
    }

    /// A note can start like a command, as "(red)" does, but it does not go on like one.
    bool is_a_note() const {
        const std::size_t taken =
            (commands.empty() ? scanner.wire() : commands.front().bytes).size();
        return end == End::refused ? taken <= 2 || count == 1 : end != End::whole && taken <= 1;
    }

    End end = End::cut_short;
    /// The cells that were looked at. Any fault showed in the last.
    std::size_t count = 0;
    /// More than one only if they all fill the first cell.
    std::vector<ScannedCommand> commands;
    CommandScanner scanner;
    /// The field of the last byte, if it had one.
    const Field* last_field = nullptr;

private:
    End take(const WireCell& cell) {
        if (!cell.flaw.empty()) {
            return End::flawed;
        }
        const std::string text = (scanner.in_text() ? cell.before : "") + cell.text + cell.after;
        const std::size_t size = text.size() - cell.after.size();
        for (std::size_t at = 0; at < size || (at < text.size() && scanner.in_text()); ++at) {
            last_field = scanner.field();
            const auto progress = scanner.take(static_cast<Byte>(text[at]));
            if (progress == CommandScanner::Progress::refused) {
                return commands.empty() ? End::refused : End::inside_cell;
            }
            if (progress == CommandScanner::Progress::complete) {
                commands.push_back(scanner.command());
                if (at + 1 >= size || count > 0) {
                    return at + 1 >= size ? End::whole : End::inside_cell;
                }
                scanner = CommandScanner(*controller_);
            }
        }
        return commands.empty() ? End::cut_short : End::inside_cell;
    }

    const ControllerSpec* controller_;
};

/// The character that a spreadsheet or a CSV file has taken from the start of the row, or replaced.
std::optional<std::string> explain_lost_start(const ControllerSpec& controller, WireCells cells) {
    const SheetCell& first = *cells.front().source;
    const std::string_view text = without_blanks(first.text);
    const auto reads_after = [&](const std::string& start) {
        std::vector<WireCell> mended{{.source = &first, .text = start}};
        mended.insert(mended.end(), cells.begin(), cells.end());
        const Scan scan(controller, mended);
        return scan.end == Scan::End::whole || (first.lost_apostrophe && scan.count > 2);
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

CellRemark explain_no_command(const ControllerSpec& controller, WireCells cells) {
    const WireCell& first = cells.front();
    // Such as #NAME?, from a cell that was typed with + or - in front.
    const bool is_error_value =
        first.text.starts_with('#') && (first.text.ends_with('?') || first.text.ends_with('!'));
    std::string otherwise = is_error_value ? remade_as(first.text) : first.flaw;
    if (otherwise.empty()) {
        otherwise =
            quoted_cell(first) + " starts no command; to make the row a comment, start it with ;";
    }
    return {first.source->column, explain_lost_start(controller, cells).value_or(otherwise)};
}

/// Whether the scan stumbled in a field of hex digits, on a cell that is something else.
bool is_not_hex(const Scan& scan, const WireCell& cell) {
    const Field* field = scan.last_field;
    const bool starts_in_field = scan.count > 1 && hex_value(bytes_of(cell.text + ' ').front());
    return field != nullptr && !field->is_raw() && scan.end != Scan::End::cut_short &&
           (!hex_value(scan.scanner.wire().back()) || (starts_in_field && !cell.is_hex())) &&
           (scan.count > 1 || scan.end == Scan::End::refused);
}

CellRemark explain_refusal(const Scan& scan, const WireCell& cell) {
    const Field* field = scan.last_field;
    const bool in_setup = field == nullptr && scan.scanner.wire().size() > 1;
    return {cell.source->column,
            in_setup ? "set-up mode has no option " + hex_number(scan.scanner.wire().back(), 2)
                     : scan.scanner.refusal()};
}

/// For a command that the cells are too long or too short for.
CellRemark explain_length(const Scan& scan, WireCells cells) {
    const WireCell& last = cells.back();
    const bool too_long = scan.end != Scan::End::cut_short;
    if (too_long && cells.size() == 1) {
        return {last.source->column, "a command ends inside " + quoted_cell(last) +
                                         ", and the rest is no whole command"};
    }
    const Field* field = too_long ? scan.last_field : scan.scanner.field();
    if (field == nullptr) {
        return {last.source->column, too_long ? "set-up mode ends inside " + quoted_cell(last)
                                              : "the row ends in set-up mode; end it with X"};
    }
    const auto gap = std::ranges::adjacent_find(cells, [](const auto& left, const auto& right) {
        return right.source->column > left.source->column + 1;
    });
    if (!too_long && gap != cells.end() && !scan.scanner.in_text()) {
        return {gap->source->column + 1,
                "the cell is empty, and the row is too short for its command"};
    }
    if (const WireCell* cell = first_straddling(scan.scanner.spec(), cells);
        cell != nullptr && cell != &last) {
        return {cell->source->column, quoted_cell(*cell) +
                                          " runs on into the next field; it or a cell before it is "
                                          "missing, or has the wrong number of digits"};
    }
    if (too_long) {
        return {last.source->column,
                fmt::format("the command ends inside {}, which is too long for its {}",
                            quoted_cell(last), field->name)};
    }
    return {
        last.source->column,
        fmt::format("the row ends here, in the middle of a command that still needs {}",
                    field->kind == Field::Kind::raw_block
                        ? fmt::format("more of its {}; that takes {} characters, and blanks count",
                                      field->name, field->size)
                        : fmt::format("its {}", field->name))};
}

/// What is wrong with the command that `scan` has read from `cells`, if anything.
std::vector<CellRemark> find_faults(const ControllerSpec& controller, const Scan& scan,
                                    WireCells cells) {
    const WireCells used = cells.first(scan.count);
    if (scan.end == Scan::End::flawed) {
        return {{used.back().source->column, used.back().flaw}};
    }
    std::vector<WireCell> filled;
    constexpr std::size_t lookahead = 16;
    std::ranges::copy_if(cells.first(std::min(cells.size(), scan.count + lookahead)),
                         std::back_inserter(filled),
                         [](const WireCell& cell) { return !cell.text.empty(); });
    CellFit fit = fit_cells(controller, filled);
    if (scan.end != Scan::End::whole) {
        if (fit.found && !fit.misfits.empty()) {
            return std::move(fit.misfits);
        }
        if (is_not_hex(scan, used.back())) {
            return {{used.back().source->column,
                     fmt::format("{} is not the hex digits that the field for {} takes; if you "
                                 "typed something else, format the cell as text, and type it again",
                                 quoted_cell(used.back()), scan.last_field->name)}};
        }
        return {scan.end == Scan::End::refused ? explain_refusal(scan, used.back())
                                               : explain_length(scan, used)};
    }
    // The length is right, but perhaps by chance: two mistakes cancel, or a whole cell is pushed
    // out.
    const auto hex_at = [](WireCells some, std::size_t index) {
        return index < some.size() && some[index].is_hex();
    };
    const bool is_plain = scan.commands.size() == 1 && scan.last_field != nullptr;
    const bool straddles = is_plain && first_straddling(scan.scanner.spec(), used) != nullptr;
    const bool pushes_out = hex_at(cells, scan.count);
    const bool suspect = straddles || (pushes_out ? fit.misfits.size() == 1 : fit.only_lost_zeros);
    if (fit.found && suspect && !fit.misfits.empty() && !hex_at(filled, fit.count)) {
        return std::move(fit.misfits);
    }
    if (straddles && pushes_out) {
        return {explain_length(scan, used)};
    }
    return {};
}

}  // namespace

RowReading read_row(const ControllerSpec& controller, std::span<const SheetCell> cells) {
    std::vector<WireCell> all;
    std::ranges::transform(cells, std::back_inserter(all), wire_cell);
    RowReading row;
    for (WireCells rest = all; !rest.empty() && row.errors.empty();) {
        const WireCell& first = rest.front();
        if (first.text.empty()) {
            rest = rest.subspan(1);
            continue;
        }
        Scan scan(controller, rest);
        if (!row.commands.empty() && scan.is_a_note()) {
            row.left_over = {first.source->column,
                             quoted_cell(first) +
                                 " comes after the row's last whole command, so "
                                 "the row is sent only up to here; start a comment with ;"};
            break;
        }
        if (!opens_command(first)) {
            row.errors = {explain_no_command(controller, rest)};
            break;
        }
        row.errors = find_faults(controller, scan, rest);
        row.is_foreign = row.commands.empty() && scan.is_foreign();
        row.has_short_list = row.has_short_list || scan.scanner.has_short_list();
        for (ScannedCommand& command : scan.commands) {
            row.commands.push_back({std::move(command), first.source->column});
        }
        rest = rest.subspan(scan.count);
    }
    return row;
}

}  // namespace vkit
