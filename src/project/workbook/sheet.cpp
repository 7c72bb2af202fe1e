#include "project/workbook/sheet.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/error.hpp"
#include "core/names.hpp"

namespace vkit {
namespace {

enum class Container { zip, compound_file, markup, text };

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

Container container_of(ByteSpan content) {
    const auto opens_with = [&](std::string_view magic) {
        return content.size() >= magic.size() &&
               std::ranges::equal(content.first(magic.size()), bytes_of(magic));
    };
    if (opens_with("PK\x03\x04")) {
        return Container::zip;
    }
    if (opens_with("\xD0\xCF\x11\xE0")) {
        return Container::compound_file;
    }
    return opening_letters(content).starts_with('<') ? Container::markup : Container::text;
}

}  // namespace

std::vector<Sheet> read_sheets(ByteSpan content, const std::string& name) {
    switch (container_of(content)) {
    case Container::zip:
        return read_xlsx(content, name);
    case Container::compound_file:
        refuse_format(name, "an old .xls workbook, or one with a password");
    case Container::markup:
        refuse_format(name, "XML or HTML");
    case Container::text:
        break;
    }
    return {read_csv(content, name)};
}

bool looks_like_workbook(ByteSpan start) {
    const Container container = container_of(start);
    const std::string letters = opening_letters(start);
    const bool headed =
        letters.starts_with("rawdata") ||
        (letters.starts_with("sep=") && letters.find("rawdata") != std::string::npos);
    return headed || container == Container::zip || container == Container::compound_file;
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

}  // namespace vkit
