#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/bytes.hpp"
#include "media/files.hpp"

// Spreadsheet files as rows of text. Reading throws InputError; `name` is for its messages.
namespace vkit {

/// For an .xlsx file, and for the parts read from it together once unpacked.
inline constexpr std::size_t max_workbook_size = 32 * mebibyte;

struct SheetCell {
    /// From 1.
    int column = 0;
    /// What the spreadsheet shows, in UTF-8. Never empty.
    std::string text;
    /// Why the cell cannot be sent, and the cure. If it is set, `text` is only what was stored.
    std::string flaw;
    /// Stored as a number, or in a CSV file looking like one, so it may have lost zeros.
    bool is_number = false;
    /// It was typed with an apostrophe in front, which the spreadsheet kept for itself.
    bool lost_apostrophe = false;
    /// Its row or its column is.
    bool hidden = false;
};

struct SheetRow {
    /// From 1.
    int number = 0;
    /// From left to right, never none.
    std::vector<SheetCell> cells;
};

struct Sheet {
    std::string name;
    /// From top to bottom.
    std::vector<SheetRow> rows;
    bool hidden = false;
    /// What parts the cells of a CSV file.
    char delimiter = 0;
};

/// An .xlsx or CSV file, whatever it is called. The sheets are in the order of their tabs, and
/// there is at least one.
std::vector<Sheet> read_sheets(ByteSpan content, const std::string& name);

std::vector<Sheet> read_xlsx(ByteSpan content, const std::string& name);
Sheet read_csv(ByteSpan content, const std::string& name);

/// Whether a file that opens with these bytes is a spreadsheet's, or a workbook saved as text.
bool looks_like_workbook(ByteSpan start);

/// The flaw of a cell that was turned into `what`, such as "a date".
std::string remade_as(std::string_view what);

/// Refuses a file that is `what`, such as "an .ods spreadsheet".
[[noreturn]] void refuse_format(const std::string& name, std::string_view what);

/// "C8".
std::string cell_name(int column, int row);
/// "menu.xlsx, cell C8".
std::string cell_origin(const std::string& name, int column, int row);
/// "menu.xlsx, row 8".
std::string row_origin(const std::string& name, const SheetRow& row);

}  // namespace vkit
