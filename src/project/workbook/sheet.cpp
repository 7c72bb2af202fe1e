#include "project/workbook/sheet.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/error.hpp"
#include "core/names.hpp"
#include "media/formats/decoder.hpp"

namespace vkit {
namespace {

constexpr std::string_view zip_signature = "PK\x03\x04";
constexpr std::string_view compound_file_signature = "\xD0\xCF\x11\xE0";

/// The file's first letters, past any byte-order mark, quote or half of a UTF-16 character.
std::string opening_letters(ByteSpan content) {
    constexpr std::size_t enough = 64;
    std::string letters;
    for (const Byte byte : content.first(std::min(content.size(), enough))) {
        if (byte > ' ' && byte < 0x7F && byte != '"') {
            letters += static_cast<char>(byte);
        }
    }
    return lower_case(letters);
}

}  // namespace

std::vector<Sheet> read_sheets(ByteSpan content, const std::string& name) {
    if (has_at(content, 0, zip_signature)) {
        return read_xlsx(content, name);
    }
    if (has_at(content, 0, compound_file_signature)) {
        refuse_format(name, "an old .xls workbook, or one with a password");
    }
    if (opening_letters(content).starts_with('<')) {
        refuse_format(name, "XML or HTML");
    }
    return {read_csv(content, name)};
}

bool looks_like_workbook(ByteSpan start) {
    const std::string letters = opening_letters(start);
    const bool headed =
        letters.starts_with("rawdata") ||
        (letters.starts_with("sep=") && letters.find("rawdata") != std::string::npos);
    return headed || has_at(start, 0, zip_signature) || has_at(start, 0, compound_file_signature);
}

std::string remade_as(std::string_view what) {
    return fmt::format(
        "the spreadsheet has made {} of this; format the cell as text, and type it again", what);
}

void refuse_format(const std::string& name, std::string_view what) {
    throw InputError(fmt::format(
        "{}: this is {}, which vkit cannot read; save it as a plain .xlsx or CSV", name, what));
}

std::string cell_name(int column, int row) {
    std::string letters;
    for (; column > 0; column = (column - 1) / 26) {
        letters.insert(letters.begin(), static_cast<char>('A' + (column - 1) % 26));
    }
    return letters + std::to_string(row);
}

std::string cell_origin(const std::string& name, int column, int row) {
    return fmt::format("{}, cell {}", name, cell_name(column, row));
}

std::string row_origin(const std::string& name, const SheetRow& row) {
    return fmt::format("{}, row {}", name, row.number);
}

}  // namespace vkit
