#pragma once

#include <string>
#include <vector>

#include "core/bytes.hpp"
#include "media/files.hpp"

// Spreadsheet files as rows of text. Reading throws InputError; `name` is for its messages.
namespace vkit {

/// For an .xlsx file, and for the parts read from it together once unpacked.
inline constexpr std::size_t max_workbook_size = 32 * mebibyte;

struct SheetCell {
    enum class Kind {
        text,
        /// Stored as a number, or in a CSV file looking like one, so it may have lost zeros.
        number,
        /// A formula's error, or a formula with no stored result.
        broken,
    };

    /// From 1.
    int column = 0;
    /// UTF-8, never empty.
    std::string text;
    Kind kind = Kind::text;
};

struct SheetRow {
    /// From 1.
    int number = 0;
    /// From left to right, never none.
    std::vector<SheetCell> cells;
};

using Sheet = std::vector<SheetRow>;

struct NamedSheet {
    std::string name;
    Sheet rows;
};

/// In the order of their tabs. There is at least one.
std::vector<NamedSheet> read_xlsx(ByteSpan content, const std::string& name);

Sheet read_csv(ByteSpan content, const std::string& name);

/// "C8".
std::string cell_name(int column, int row);

}  // namespace vkit
