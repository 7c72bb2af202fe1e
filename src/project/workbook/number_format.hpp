#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "project/workbook/sheet.hpp"

namespace vkit {

/// An .xlsx cell's number format. It reproduces only formats that show a value as it is, perhaps
/// with zeros in front. What the others show depends on the reader's language, so they give a flaw.
class NumberFormat {
public:
    /// From a code such as `0000` or `d-mmm`.
    explicit NumberFormat(std::string_view code = "General");
    /// A format that files name by its number alone.
    static NumberFormat built_in(int id);

    SheetCell show_number(std::string_view stored) const;
    SheetCell show_text(std::string text) const;

private:
    std::string code_;
    /// For positive numbers, negative ones, zero and text, without colours and padding.
    std::vector<std::string> sections_;
};

}  // namespace vkit
