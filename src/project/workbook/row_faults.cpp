#include "project/workbook/row_faults.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <optional>

#include "core/strings.hpp"
#include "project/art/characters.hpp"

namespace vkit {
namespace {

/// The character that a spreadsheet or a CSV file has taken from the start of the row, or replaced.
std::optional<std::string> explain_lost_start(WireCells cells) {
    const SheetCell& first = *cells.front().source;
    const std::string_view text = without_blanks(first.text);
    const auto reads_after = [&](const std::string& start) {
        std::vector<WireCell> mended{{.source = &first, .text = start}};
        mended.insert(mended.end(), cells.begin(), cells.end());
        // Such a row cannot have told which kit it is for.
        return std::ranges::any_of(all_controllers(), [&](const ControllerSpec& controller) {
            const CellScan scan(controller, mended);
            return scan.end == CellScan::End::whole || (first.lost_apostrophe && scan.count > 2);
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
bool is_not_hex(const CellScan& scan, const WireCell& cell) {
    const Field* field = scan.last_field;
    const bool starts_in_field = scan.count > 1 && hex_value(bytes_of(cell.text + ' ').front());
    return field != nullptr && !field->is_raw() && scan.end != CellScan::End::cut_short &&
           (!hex_value(scan.scanner.wire().back()) || (starts_in_field && !cell.is_hex())) &&
           (scan.count > 1 || scan.end == CellScan::End::refused);
}

CellRemark explain_refusal(const CellScan& scan, const WireCell& cell) {
    const Field* field = scan.last_field;
    const bool in_setup = field == nullptr && scan.scanner.wire().size() > 1;
    return {cell.source->column,
            in_setup ? "set-up mode has no option " + hex_number(scan.scanner.wire().back(), 2)
                     : scan.scanner.refusal()};
}

/// For a command that the cells are too long or too short for.
CellRemark explain_length(const CellScan& scan, WireCells cells) {
    const WireCell& last = cells.back();
    const bool too_long = scan.end != CellScan::End::cut_short;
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

}  // namespace

CellRemark explain_no_command(WireCells cells) {
    const WireCell& first = cells.front();
    // Such as #NAME?, from a cell that was typed with + or - in front.
    const bool is_error_value =
        first.text.starts_with('#') && (first.text.ends_with('?') || first.text.ends_with('!'));
    std::string otherwise = is_error_value ? remade_as(first.text) : first.flaw;
    if (otherwise.empty()) {
        otherwise =
            quoted_cell(first) + " starts no command; to make the row a comment, start it with ;";
    }
    return {first.source->column, explain_lost_start(cells).value_or(otherwise)};
}

std::vector<CellRemark> find_faults(const ControllerSpec& controller, const CellScan& scan,
                                    WireCells cells) {
    const WireCells used = cells.first(scan.count);
    if (scan.end == CellScan::End::flawed) {
        return {{used.back().source->column, used.back().flaw}};
    }
    std::vector<WireCell> filled;
    constexpr std::size_t lookahead = 16;
    std::ranges::copy_if(cells.first(std::min(cells.size(), scan.count + lookahead)),
                         std::back_inserter(filled),
                         [](const WireCell& cell) { return !cell.text.empty(); });
    CellFit fit = fit_cells(controller, filled);
    if (scan.end != CellScan::End::whole) {
        if (fit.found && !fit.misfits.empty()) {
            return std::move(fit.misfits);
        }
        if (used.back().text.find(';') != std::string::npos &&
            scan.end != CellScan::End::cut_short) {
            return {{used.back().source->column,
                     quoted_cell(used.back()) +
                         " goes on with a comment, which needs a cell of its own"}};
        }
        if (is_not_hex(scan, used.back())) {
            return {{used.back().source->column,
                     fmt::format("{} is not the hex digits that the field for {} takes; if you "
                                 "typed something else, format the cell as text, and type it again",
                                 quoted_cell(used.back()), scan.last_field->name)}};
        }
        return {scan.end == CellScan::End::refused ? explain_refusal(scan, used.back())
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

std::string quoted_cell(const WireCell& cell) {
    return fmt::format("'{:.20}'", without_blanks(cell.source->text));
}

}  // namespace vkit
