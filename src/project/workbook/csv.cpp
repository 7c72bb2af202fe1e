#include <algorithm>
#include <optional>

#include "core/error.hpp"
#include "core/strings.hpp"
#include "project/art/characters.hpp"
#include "project/workbook/sheet.hpp"

namespace vkit {
namespace {

constexpr std::string_view delimiters = ",;\t|";

/// Excel's plain "CSV" is in a Windows code page. Which one does not matter: each character of a
/// command is sent as the byte that it was.
std::string decode_csv(ByteSpan content, const std::string& name) {
    try {
        return decode_text(content, name);
    } catch (const InputError&) {
        if (std::ranges::count(content, 0) > 0) {
            throw;
        }
    }
    const std::u32string latin1(content.begin(), content.end());
    return decode_text(bytes_of(utf8_of(latin1)), name);
}

/// Commas and semicolons are also commands and comments, so counting them would mislead. But a
/// row's first cell is a heading, quoted, or as a rule one character, and the delimiter comes next.
char find_delimiter(std::string_view text) {
    for (std::string_view line : split_at(text, '\n')) {
        std::size_t end = 1;
        if (line.starts_with('"')) {
            end = std::min(line.find('"', 1), line.size()) + 1;
        } else if (line.starts_with(';')) {
            continue;
        } else if (!line.starts_with(',')) {
            end = line.find_first_of(delimiters);
        }
        if (end < line.size() && delimiters.find(line[end]) != std::string_view::npos) {
            return line[end];
        }
    }
    return ',';
}

SheetCell csv_cell(int column, std::string text) {
    // How people keep a spreadsheet from eating zeros: ="0001".
    if (text.starts_with("=\"") && text.ends_with('"') && text.size() > 2) {
        return {column, text.substr(2, text.size() - 3)};
    }
    SheetCell cell{column, std::move(text)};
    const std::string_view bare = without_blanks(cell.text);
    const auto is_made_of = [&](std::string_view characters) {
        return !bare.empty() && bare.find_first_not_of(characters) == std::string::npos;
    };
    cell.is_number = is_made_of("0123456789") && (bare[0] != '0' || bare.size() == 1);
    // What a spreadsheet makes of 1E03.
    if (bare.find("E+") != std::string::npos && is_made_of("0123456789.,E+")) {
        cell.flaw = remade_as("the number " + std::string(bare));
    }
    return cell;
}

/// Takes a cell's text from the front of `rest`. Gives nothing if its quote is never closed.
std::optional<std::string> take_csv_text(std::string_view& rest, char delimiter) {
    const std::size_t first = std::min(rest.find_first_not_of(' '), rest.size());
    const bool quoted = rest.substr(first).starts_with('"');
    rest.remove_prefix(quoted ? first : 0);
    std::string text;
    // Two quotes in a row stand for one, so each piece after the first keeps its opening quote.
    for (std::size_t start = 1; rest.starts_with('"'); start = 0) {
        const std::size_t closing = rest.find('"', 1);
        if (closing == std::string_view::npos) {
            return std::nullopt;
        }
        text += rest.substr(start, closing - start);
        rest.remove_prefix(closing + 1);
    }
    const auto ends_cell = [&](char it) { return it == delimiter || it == '\n'; };
    const std::string_view bare(rest.begin(), std::ranges::find_if(rest, ends_cell));
    rest.remove_prefix(bare.size());
    text += quoted ? without_blanks(bare) : bare;
    return text;
}

SheetRow take_csv_row(std::string_view& rest, char delimiter, int number, const std::string& name) {
    SheetRow row{number};
    for (int column = 1;; ++column) {
        std::optional<std::string> text = take_csv_text(rest, delimiter);
        if (!text) {
            throw InputError(cell_origin(name, column, number) +
                             ": its opening quote is never closed");
        }
        if (SheetCell cell = csv_cell(column, std::move(*text)); !cell.text.empty()) {
            row.cells.push_back(std::move(cell));
        }
        const bool more = rest.starts_with(delimiter);
        rest.remove_prefix(rest.empty() ? 0 : 1);
        if (!more) {
            return row;
        }
    }
}

}  // namespace

Sheet read_csv(ByteSpan content, const std::string& name) {
    const std::string text = decode_csv(content, name);
    // Excel takes a first line like "sep=;" as a hint, and not as a row.
    constexpr std::string_view hint = "sep=";
    const bool hinted = text.starts_with(hint) && text.find('\n') == hint.size() + 1;
    Sheet sheet{.delimiter = hinted ? text[hint.size()] : find_delimiter(text)};
    std::string_view rest = std::string_view(text).substr(hinted ? hint.size() + 2 : 0);
    for (int number = 1; !rest.empty(); ++number) {
        if (SheetRow row = take_csv_row(rest, sheet.delimiter, number, name); !row.cells.empty()) {
            sheet.rows.push_back(std::move(row));
        }
    }
    return sheet;
}

}  // namespace vkit
