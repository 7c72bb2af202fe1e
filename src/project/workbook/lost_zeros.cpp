#include "project/workbook/lost_zeros.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>

#include "project/workbook/workbook.hpp"

namespace vkit {
namespace {

using Widths = std::vector<std::size_t>;

struct RowLayout {
    /// The characters that the command opens with; ? is any.
    std::string opening;
    /// The digits in each field after them.
    Widths fields;
};

std::vector<RowLayout> layouts_of(Controller controller) {
    if (controller == Controller::c1603) {
        const auto bytes = [](std::size_t count) { return Widths(count, 2); };
        return {{"(", bytes(126)}, {")", bytes(1)},   {"*", bytes(17)},   {"+", bytes(1)},
                {",0", bytes(16)}, {"-0", bytes(16)}, {".0", bytes(2)},   {"/0", bytes(2)},
                {".R", bytes(1)},  {"/R", bytes(1)},  {"!CC", bytes(16)}, {"!E?", bytes(2)},
                {"!9?", bytes(2)}};
    }
    const std::string selector = controller == Controller::s02g1 ? "R" : "Q";
    Widths image(1 + image_size(resolution_of(controller)), 2);
    image.front() = 4;
    Widths setup(13, 2);
    setup.front() = 4;
    return {{"*" + selector + "0000", setup},
            {"*" + selector, {4, 4, 2, 2, 4, 4, 4, 4, 2, 2}},
            {"(" + selector, image},
            {")" + selector, {4}},
            {"+?", {4}},
            {"'?", {2}},
            {",", {2, 2, 2, 2}},
            {"-", {4, 4}}};
}

/// From a cell's column to the digits that it should have.
using Shortfalls = std::map<int, std::size_t>;

bool opens_with(std::string_view text, std::string_view opening) {
    return std::ranges::equal(text.substr(0, opening.size()), opening, [](char found, char wanted) {
        return wanted == '?' || found == wanted;
    });
}

/// Follows the row for as long as each cell is one field.
Shortfalls compare_with_layout(const SheetRow& row, const RowLayout& layout) {
    Shortfalls shortfalls;
    std::size_t opened = 0;
    auto field = layout.fields.begin();
    for (const SheetCell& cell : row.cells) {
        if (opened < layout.opening.size()) {
            opened += cell.text.size();
            continue;
        }
        if (opened != layout.opening.size() || field == layout.fields.end() ||
            cell.text.size() > *field) {
            break;
        }
        if (cell.text.size() < *field) {
            if (cell.kind != SheetCell::Kind::number) {
                break;
            }
            shortfalls[cell.column] = *field;
        }
        ++field;
    }
    return shortfalls;
}

/// Rows with the same command and the same number of cells, and one column of them.
using ColumnKey = std::tuple<std::string_view, std::size_t, int>;

ColumnKey column_key(const SheetRow& row, const SheetCell& cell) {
    return {row.cells.front().text, row.cells.size(), cell.column};
}

/// The width of each column's hex text with a leading zero: 000A stays text where 0001 does not.
std::map<ColumnKey, std::size_t> padded_widths(const Sheet& commands) {
    std::map<ColumnKey, std::size_t> widths;
    for (const SheetRow& row : commands) {
        for (const SheetCell& cell : row.cells) {
            if (cell.text.starts_with('0') && (cell.text.size() == 2 || cell.text.size() == 4)) {
                const auto known = widths.emplace(column_key(row, cell), cell.text.size()).first;
                known->second = std::min(known->second, cell.text.size());
            }
        }
    }
    return widths;
}

Shortfalls compare_with_like(const SheetRow& row, const std::map<ColumnKey, std::size_t>& widths) {
    Shortfalls shortfalls;
    for (const SheetCell& cell : row.cells) {
        const auto width = widths.find(column_key(row, cell));
        if (cell.kind == SheetCell::Kind::number && width != widths.end() &&
            cell.text.size() < width->second) {
            shortfalls[cell.column] = width->second;
        }
    }
    return shortfalls;
}

}  // namespace

void report_lost_zeros(const Sheet& commands, const std::string& name, Loading& loading) {
    const std::vector<RowLayout> layouts = layouts_of(loading.controller());
    const std::map<ColumnKey, std::size_t> widths = padded_widths(commands);
    for (const SheetRow& row : commands) {
        std::string text;
        for (const SheetCell& cell : row.cells) {
            text += cell.text;
        }
        const auto layout = std::ranges::find_if(
            layouts, [&](const RowLayout& known) { return opens_with(text, known.opening); });
        Shortfalls shortfalls;
        if (layout != layouts.end()) {
            const std::size_t size = std::accumulate(layout->fields.begin(), layout->fields.end(),
                                                     layout->opening.size());
            if (text.size() == size) {
                continue;
            }
            shortfalls = text.size() < size ? compare_with_layout(row, *layout) : Shortfalls{};
        }
        if (shortfalls.empty() && !has_free_text(loading.controller(), text)) {
            shortfalls = compare_with_like(row, widths);
        }
        for (const SheetCell& cell : row.cells) {
            if (const auto width = shortfalls.find(cell.column); width != shortfalls.end()) {
                loading.error(fmt::format("{}, cell {}", name, cell_name(cell.column, row.number)),
                              fmt::format("the number {0} has lost its leading zeros; format the "
                                          "cell as text, and type all {1} digits: {0:0>{1}}",
                                          cell.text, width->second));
            }
        }
    }
}

}  // namespace vkit
