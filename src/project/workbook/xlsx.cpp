#include <fmt/core.h>
#include <utf8.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <set>

#include "core/error.hpp"
#include "core/names.hpp"
#include "core/strings.hpp"
#include "project/workbook/number_format.hpp"
#include "project/workbook/package.hpp"
#include "project/workbook/sheet.hpp"

namespace vkit {
namespace {

constexpr int last_sheet_row = 1 << 20;

/// An element's text, which a comment or a CDATA section can break into pieces. XML cannot hold a
/// control character, so Excel writes 01 as _x0001_.
std::string text_in(pugi::xml_node element) {
    std::string whole;
    for (const pugi::xml_node piece : element.children()) {
        whole += piece.value();
    }
    constexpr std::size_t escape_size = 7;
    std::string plain;
    for (std::string_view text = whole; !text.empty();) {
        const bool shaped = text.size() >= escape_size && text.starts_with("_x") && text[6] == '_';
        if (const auto code = shaped ? whole_number(text.substr(2, 4), 16) : std::nullopt) {
            utf8::unchecked::append(static_cast<char32_t>(*code), std::back_inserter(plain));
            text.remove_prefix(escape_size);
        } else {
            plain += text.front();
            text.remove_prefix(1);
        }
    }
    return utf8::replace_invalid(plain);
}

/// A plain string has one <t>, and a rich one a <t> in each run. Phonetic runs are no part of it.
std::string string_item(pugi::xml_node item) {
    std::string text = text_in(item.child("t"));
    for (const pugi::xml_node run : item.children("r")) {
        text += text_in(run.child("t"));
    }
    return text;
}

struct CellPlace {
    int column = 0;
    int row = 0;
};

/// From "C8". What it lacks is 0.
CellPlace place_of(std::string_view reference) {
    constexpr std::size_t most_letters = 3;
    CellPlace place;
    for (const char letter : lower_case(reference.substr(0, most_letters))) {
        if (letter < 'a' || letter > 'z') {
            break;
        }
        place.column = place.column * 26 + letter - 'a' + 1;
        reference.remove_prefix(1);
    }
    place.row = whole_number(reference).value_or(0);
    return place;
}

class XlsxReader {
public:
    XlsxReader(ByteSpan content, const std::string& name)
        : name_(&name), package_(content, name, max_workbook_size) {}

    std::vector<Sheet> read() {
        const std::string main_part = find_main_part();
        const pugi::xml_document document = package_.open(main_part);
        const pugi::xml_node workbook = document.document_element();
        uncalculated_ = workbook.child("calcPr").attribute("fullCalcOnLoad").as_bool();
        const auto parts = package_.related_to(main_part);
        if (parts.contains("sharedStrings")) {
            const pugi::xml_document strings = package_.open(parts.at("sharedStrings"));
            for (const pugi::xml_node item : strings.document_element().children("si")) {
                strings_.push_back(string_item(item));
            }
        }
        if (parts.contains("styles")) {
            read_styles(package_.open(parts.at("styles")).document_element());
        }
        std::vector<Sheet> sheets;
        // Each part is read once, so the limit on unpacked size bounds the work.
        std::set<std::string> seen;
        const auto is_id = [](pugi::xml_attribute it) { return local_name(it.name()) == "id"; };
        for (const pugi::xml_node tab : workbook.child("sheets").children("sheet")) {
            const auto part = parts.find(tab.find_attribute(is_id).value());
            if (part != parts.end() && seen.insert(part->second).second) {
                const std::string_view state = tab.attribute("state").as_string("visible");
                sheets.push_back({tab.attribute("name").value(),
                                  read_rows(package_.open(part->second).document_element()),
                                  state != "visible"});
            }
        }
        if (sheets.empty()) {
            refuse_format(*name_, "a document with no sheet");
        }
        return sheets;
    }

private:
    struct CellStyle {
        int format = 0;
        bool quote_prefix = false;
    };

    std::string find_main_part() const {
        const auto parts = package_.related_to("");
        const bool named = parts.contains("officeDocument");
        std::string part = named ? parts.at("officeDocument") : "xl/workbook.xml";
        if (part.ends_with(".bin")) {
            refuse_format(*name_, "a binary .xlsb workbook");
        }
        if (!named && !package_.has(part)) {
            refuse_format(*name_, package_.has("content.xml") ? "an OpenDocument (.ods) file"
                                                              : "a ZIP file of another kind");
        }
        return part;
    }

    void read_styles(pugi::xml_node styles) {
        for (const auto format : styles.child("numFmts").children("numFmt")) {
            formats_.insert_or_assign(format.attribute("numFmtId").as_int(),
                                      NumberFormat(format.attribute("formatCode").value()));
        }
        for (const auto style : styles.child("cellXfs").children("xf")) {
            styles_.push_back(
                {style.attribute("numFmtId").as_int(), style.attribute("quotePrefix").as_bool()});
        }
    }

    const NumberFormat& format_of(const CellStyle& style) {
        if (!formats_.contains(style.format)) {
            formats_.emplace(style.format, NumberFormat::built_in(style.format));
        }
        return formats_.at(style.format);
    }

    std::vector<SheetRow> read_rows(pugi::xml_node worksheet) {
        // From the first column of each hidden run to its last.
        std::map<int, int, std::greater<>> hidden;
        for (const auto run : worksheet.child("cols").children("col")) {
            if (run.attribute("hidden").as_bool()) {
                hidden[run.attribute("min").as_int()] = run.attribute("max").as_int();
            }
        }
        std::map<int, std::vector<SheetCell>> grid;
        int number = 0;
        for (const auto row : worksheet.child("sheetData").children("row")) {
            number = std::clamp(row.attribute("r").as_int(number + 1), 1, last_sheet_row);
            int column = 0;
            for (const pugi::xml_node element : row.children("c")) {
                const int named = place_of(element.attribute("r").value()).column;
                column = named != 0 ? named : column + 1;
                SheetCell cell = read_cell(element);
                const auto run = hidden.lower_bound(column);
                cell.column = column;
                cell.hidden = row.attribute("hidden").as_bool() ||
                              (run != hidden.end() && column <= run->second);
                spend(cell.text.size());
                if (!cell.text.empty()) {
                    grid[number].push_back(std::move(cell));
                }
            }
        }
        for (const auto merge : worksheet.child("mergeCells").children("mergeCell")) {
            merge_cells(merge.attribute("ref").value(), grid);
        }
        std::vector<SheetRow> rows;
        for (auto& [row, cells] : grid) {
            std::ranges::sort(cells, {}, &SheetCell::column);
            if (const auto twin = std::ranges::adjacent_find(cells, {}, &SheetCell::column);
                twin != cells.end()) {
                package_.refuse_as_damaged("it has two cells " + cell_name(twin->column, row));
            }
            if (!cells.empty()) {
                rows.push_back({row, std::move(cells)});
            }
        }
        return rows;
    }

    /// Only the first cell of a merged `range` shows. The others may still hold something.
    void merge_cells(std::string_view range, std::map<int, std::vector<SheetCell>>& grid) {
        const CellPlace first = place_of(split_at(range, ':').front());
        const CellPlace last = place_of(split_at(range, ':').back());
        std::string shown;
        for (auto row = grid.lower_bound(first.row); row != grid.end() && row->first <= last.row;
             ++row) {
            auto& [number, cells] = *row;
            spend(cells.size() + shown.size() + 1);
            if (number == first.row) {
                const auto corner = std::ranges::find(cells, first.column, &SheetCell::column);
                shown = corner != cells.end() ? corner->text : "";
            }
            const int from = first.column + (number == first.row ? 1 : 0);
            std::erase_if(cells, [&](const SheetCell& cell) {
                return cell.column >= from && cell.column <= last.column;
            });
            if (number != first.row && !shown.empty() && !cells.empty()) {
                cells.push_back({first.column, shown,
                                 "the cell is merged with the row above; give each row its own"});
                spend(cells.back().flaw.size());
            }
        }
    }

    SheetCell read_cell(pugi::xml_node element) {
        const std::size_t index = element.attribute("s").as_uint();
        const CellStyle style = index < styles_.size() ? styles_[index] : CellStyle{};
        SheetCell cell = read_value(element, format_of(style));
        cell.lost_apostrophe = style.quote_prefix;
        return cell;
    }

    SheetCell read_value(pugi::xml_node element, const NumberFormat& format) const {
        const std::string_view type = element.attribute("t").as_string("n");
        const pugi::xml_node stored = element.child("v");
        const std::string value = text_in(stored);
        const std::string bare(without_blanks(value));
        if (const pugi::xml_node item = element.child("is")) {
            return format.show_text(string_item(item));
        }
        // A program that cannot calculate stores nothing, or 0, and asks the spreadsheet to do it.
        const bool no_result =
            type == "str" ? stored.empty() : bare.empty() || (uncalculated_ && bare == "0");
        if (no_result && !element.child("f").empty()) {
            return {.text = "=",
                    .flaw =
                        "the cell holds a formula with no stored result; open the workbook in "
                        "a spreadsheet, calculate it and save it"};
        }
        if (type == "str" || type == "inlineStr" || bare.empty()) {
            return format.show_text(value);
        }
        if (type == "s") {
            const std::optional<int> index = whole_number(bare);
            if (!index || *index >= std::ssize(strings_)) {
                package_.refuse_as_damaged("a cell refers to a string that it lacks");
            }
            return format.show_text(strings_[static_cast<std::size_t>(*index)]);
        }
        if (type == "n") {
            return format.show_number(bare);
        }
        if (type == "b" || type == "d") {
            return {.text = bare,
                    .flaw = remade_as(type == "b" ? "TRUE or FALSE" : "a date or a time")};
        }
        return {.text = bare,
                .flaw = fmt::format("the cell holds {:.20}; mend its formula, or format the cell "
                                    "as text and type it again",
                                    bare)};
    }

    /// Many cells can share one long string, and many ranges can cover one row.
    void spend(std::size_t size) {
        spent_ += size;
        if (spent_ > max_workbook_size) {
            throw InputError(fmt::format("{}: the sheet's text is over the limit of {} MiB", *name_,
                                         max_workbook_size / mebibyte));
        }
    }

    const std::string* name_;
    Package package_;
    std::vector<std::string> strings_;
    std::vector<CellStyle> styles_;
    std::map<int, NumberFormat> formats_;
    bool uncalculated_ = false;
    std::size_t spent_ = 0;
};

}  // namespace

std::vector<Sheet> read_xlsx(ByteSpan content, const std::string& name) {
    return XlsxReader(content, name).read();
}

}  // namespace vkit
