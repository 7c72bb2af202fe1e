#include <fmt/core.h>

#include <algorithm>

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
    const std::string bare(without_blanks(text));
    const auto is_made_of = [&](std::string_view characters) {
        return !bare.empty() && bare.find_first_not_of(characters) == std::string::npos;
    };
    SheetCell cell{column, std::move(text)};
    cell.is_number = is_made_of("0123456789") && (bare[0] != '0' || bare.size() == 1);
    // What a spreadsheet makes of 1E03.
    if (is_made_of("0123456789.,E+") && bare.find("E+") != std::string::npos) {
        cell.flaw = remade_as("the number " + bare);
    }
    return cell;
}

class CsvParser {
public:
    CsvParser(std::string_view text, char delimiter, const std::string& name)
        : rest_(text), delimiter_(delimiter), name_(&name) {}

    Sheet parse() {
        Sheet sheet{.delimiter = delimiter_};
        for (int number = 1; !rest_.empty(); ++number) {
            SheetRow row{number, take_row(number)};
            if (!row.cells.empty()) {
                sheet.rows.push_back(std::move(row));
            }
        }
        return sheet;
    }

private:
    std::vector<SheetCell> take_row(int number) {
        std::vector<SheetCell> cells;
        for (int column = 1;; ++column) {
            if (SheetCell cell = csv_cell(column, take_cell(column, number)); !cell.text.empty()) {
                cells.push_back(std::move(cell));
            }
            const bool more = rest_.starts_with(delimiter_);
            rest_.remove_prefix(rest_.empty() ? 0 : 1);
            if (!more) {
                return cells;
            }
        }
    }

    std::string take_cell(int column, int row) {
        const std::size_t first = std::min(rest_.find_first_not_of(' '), rest_.size());
        const bool quoted = rest_.substr(first).starts_with('"');
        std::string text;
        if (quoted) {
            rest_.remove_prefix(first);
            text = take_quoted(column, row);
        }
        std::size_t end = 0;
        while (end < rest_.size() && rest_[end] != delimiter_ && rest_[end] != '\n') {
            ++end;
        }
        text += quoted ? without_blanks(rest_.substr(0, end)) : rest_.substr(0, end);
        rest_.remove_prefix(end);
        return text;
    }

    std::string take_quoted(int column, int row) {
        std::string text;
        for (bool first = true; rest_.starts_with('"'); first = false) {
            const std::size_t end = rest_.find('"', 1);
            if (end == std::string_view::npos) {
                throw InputError(fmt::format("{}, cell {}: its opening quote is never closed",
                                             *name_, cell_name(column, row)));
            }
            text += first ? rest_.substr(1, end - 1) : rest_.substr(0, end);
            rest_.remove_prefix(end + 1);
        }
        return text;
    }

    std::string_view rest_;
    char delimiter_;
    const std::string* name_;
};

}  // namespace

Sheet read_csv(ByteSpan content, const std::string& name) {
    const std::string text = decode_csv(content, name);
    // Excel takes a first line like "sep=;" as a hint, and not as a row.
    constexpr std::string_view hint = "sep=";
    if (text.starts_with(hint) && text.find('\n') == hint.size() + 1) {
        return CsvParser(std::string_view(text).substr(hint.size() + 2), text[hint.size()], name)
            .parse();
    }
    return CsvParser(text, find_delimiter(text), name).parse();
}

}  // namespace vkit
