#include "project/workbook/command_rows.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "controllers/protocol.hpp"
#include "core/names.hpp"
#include "core/strings.hpp"

namespace vkit {
namespace {

/// The text in column A.
std::string_view heading_in(const Sheet& sheet, int number) {
    const auto row = std::ranges::find(sheet.rows, number, &SheetRow::number);
    const bool present = row != sheet.rows.end() && row->cells.front().column == 1;
    return present ? without_blanks(row->cells.front().text) : "";
}

/// The first sheet of commands that shows, or failing that the first of any kind.
Sheet choose_sheet(std::vector<Sheet> sheets, const std::string& name, Loading& loading) {
    std::ranges::stable_sort(sheets, {}, &Sheet::hidden);
    const auto others = std::ranges::stable_partition(
        sheets, [](const Sheet& sheet) { return lower_case(heading_in(sheet, 1)) == "raw data"; });
    if (others.begin() - sheets.begin() > 1) {
        loading.warn(name, fmt::format("only sheet '{}' is read, although {}'{}' has commands too",
                                       sheets[0].name, sheets[1].hidden ? "the hidden " : "",
                                       sheets[1].name));
    }
    if (sheets[0].hidden) {
        loading.warn(name, fmt::format("sheet '{}' is hidden, but is read, since no other has "
                                       "RAW DATA in A1",
                                       sheets[0].name));
    }
    return std::move(sheets.front());
}

void check_headings(const Sheet& sheet, const std::string& name) {
    int number = 0;
    for (const std::string_view heading : {"RAW DATA", "CHARACTER"}) {
        const std::string_view found = heading_in(sheet, ++number);
        if (lower_case(found) != lower_case(heading)) {
            throw InputError(
                fmt::format("{}: a Communicator workbook has {} here, but this cell {}",
                            cell_origin(name, 1, number), heading,
                            found.empty() ? "is empty" : fmt::format("has '{:.40}'", found)));
        }
    }
}

bool is_blank(const SheetCell& cell) {
    return without_blanks(cell.text).empty();
}

void drop_comments(std::vector<SheetRow>& rows) {
    for (SheetRow& row : rows) {
        const auto comment = std::ranges::find_if(row.cells, [](const SheetCell& cell) {
            return without_blanks(cell.text).starts_with(';');
        });
        row.cells.erase(comment, row.cells.end());
        row.cells.erase(row.cells.begin(), std::ranges::find_if_not(row.cells, is_blank));
    }
    std::erase_if(rows, [](const SheetRow& row) { return row.number <= 2 || row.cells.empty(); });
}

/// Where ; parts the cells, a line that starts with it is a comment or has an empty first cell.
void settle_leading_semicolons(std::vector<SheetRow>& rows, const std::string& name,
                               Loading& loading) {
    const auto is_indented = [](const SheetRow& row) { return row.cells.front().column > 1; };
    std::erase_if(rows, [&](const SheetRow& row) {
        const ByteSpan start = bytes_of(without_blanks(row.cells.front().text));
        return is_indented(row) && !protocol::starts_command(start.front()) &&
               !row.cells.front().is_number && row.cells.size() == 1;
    });
    constexpr std::string_view ambiguous =
        "the row is ambiguous: ; parts this file's cells, but also starts a comment";
    if (!rows.empty() && std::ranges::all_of(rows, is_indented)) {
        loading.warn(row_origin(name, rows.front()),
                     fmt::format("{}. Every row starts with it, so all are sent; move the "
                                 "commands to column A",
                                 ambiguous));
        return;
    }
    std::erase_if(rows, [&](const SheetRow& row) {
        if (is_indented(row)) {
            loading.warn(row_origin(name, row),
                         fmt::format("{}. It is not sent; for a comment, put the ; in "
                                     "quotes, and for a command, delete it",
                                     ambiguous));
        }
        return is_indented(row);
    });
}

void warn_of_hidden_cells(const std::vector<SheetRow>& rows, const std::string& name,
                          Loading& loading) {
    std::string origin;
    std::size_t count = 0;
    for (const SheetRow& row : rows) {
        const auto cell = std::ranges::find_if(row.cells, &SheetCell::hidden);
        if (cell != row.cells.end() && count++ == 0) {
            origin = cell_origin(name, cell->column, row.number);
        }
    }
    if (count > 0) {
        loading.warn(origin, fmt::format("hidden cells are read like any other, and this is the "
                                         "first, in {}; to leave a row out, start it with ;",
                                         counted(count, "row")));
    }
}

}  // namespace

std::vector<SheetRow> read_command_rows(Loading& loading, const std::filesystem::path& path) {
    const std::string name = path.string();
    const bool named_xlsx = lower_case(path.extension().string()).starts_with(".xls");
    const Bytes content =
        loading.files.read(path, named_xlsx ? max_workbook_size : max_text_file_size);
    Sheet sheet = choose_sheet(read_sheets(content, name), name, loading);
    if (named_xlsx && sheet.delimiter != 0 && !looks_like_workbook(content)) {
        throw InputError(name + ": this is no .xlsx workbook: it is not a ZIP file");
    }
    check_headings(sheet, name);
    drop_comments(sheet.rows);
    if (sheet.delimiter == ';') {
        settle_leading_semicolons(sheet.rows, name, loading);
    }
    warn_of_hidden_cells(sheet.rows, name, loading);
    return std::move(sheet.rows);
}

}  // namespace vkit
