#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <filesystem>
#include <map>
#include <pugixml.hpp>
#include <set>

#include "core/error.hpp"
#include "core/names.hpp"
#include "project/strings.hpp"
#include "project/workbook/sheet.hpp"
#include "project/workbook/zip_archive.hpp"

namespace vkit {
namespace {

/// Some writers give every element a namespace prefix.
std::string_view local_name(const char* name) {
    const std::string_view whole = name;
    return whole.substr(whole.find(':') + 1);
}

std::vector<pugi::xml_node> children_named(pugi::xml_node parent, std::string_view name) {
    std::vector<pugi::xml_node> found;
    for (const pugi::xml_node child : parent.children()) {
        if (local_name(child.name()) == name) {
            found.push_back(child);
        }
    }
    return found;
}

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
    return parent.find_child(
        [&](pugi::xml_node child) { return local_name(child.name()) == name; });
}

/// XML cannot hold a control character, so Excel writes 01 as _x0001_.
std::string unescape_cell_text(std::string_view text) {
    constexpr std::size_t escape_size = 7;
    std::string plain;
    while (!text.empty()) {
        const bool shaped =
            text.size() >= escape_size && text.starts_with("_x00") && text[6] == '_';
        if (const auto code = shaped ? whole_number(text.substr(4, 2), 16) : std::nullopt) {
            append_latin1(plain, low_byte(*code));
            text.remove_prefix(escape_size);
        } else {
            plain += text.front();
            text.remove_prefix(1);
        }
    }
    return plain;
}

/// A plain string has one <t>, and a rich one a <t> in each run. Phonetic runs are no part of it.
std::string string_item(pugi::xml_node item) {
    std::string text = child_named(item, "t").text().get();
    for (const pugi::xml_node run : children_named(item, "r")) {
        text += child_named(run, "t").text().get();
    }
    return unescape_cell_text(text);
}

/// 3 for "C8", or 0 if there is no column.
int column_of(std::string_view reference) {
    int column = 0;
    for (const char letter : reference.substr(0, 3)) {
        if (letter < 'A' || letter > 'Z') {
            break;
        }
        column = column * 26 + letter - 'A' + 1;
    }
    return column;
}

class XlsxReader {
public:
    XlsxReader(ByteSpan content, const std::string& name)
        : name_(&name), archive_(content, name, max_workbook_size) {}

    std::vector<NamedSheet> read() {
        pugi::xml_document workbook;
        const pugi::xml_node tabs = child_named(open("xl/workbook.xml", workbook), "sheets");
        const std::map<std::string, std::string> parts = read_relations();
        if (parts.contains("sharedStrings")) {
            pugi::xml_document strings;
            for (const auto item : children_named(open(parts.at("sharedStrings"), strings), "si")) {
                strings_.push_back(string_item(item));
            }
        }
        if (parts.contains("styles")) {
            read_styles(parts.at("styles"));
        }
        std::vector<NamedSheet> sheets;
        // Each part is read once, so the limit on unpacked size bounds the work.
        std::set<std::string> seen;
        for (const pugi::xml_node tab : children_named(tabs, "sheet")) {
            const auto is_id = [](pugi::xml_attribute it) { return local_name(it.name()) == "id"; };
            const auto part = parts.find(tab.find_attribute(is_id).value());
            if (part != parts.end() && seen.insert(lower_case(part->second)).second) {
                sheets.push_back({tab.attribute("name").value(), read_rows(part->second)});
            }
        }
        if (sheets.empty()) {
            refuse("the workbook has no sheet");
        }
        return sheets;
    }

private:
    [[noreturn]] void refuse(const std::string& cause) const {
        throw InputError(*name_ + ": " + cause);
    }

    pugi::xml_node open(const std::string& part, pugi::xml_document& document) const {
        const std::optional<std::string> text = archive_.read(part);
        if (!text) {
            refuse("this is no .xlsx workbook: it lacks " + part);
        }
        // A cell of blanks is text like any other.
        const pugi::xml_parse_result result = document.load_buffer(
            text->data(), text->size(), pugi::parse_default | pugi::parse_ws_pcdata_single);
        if (!result) {
            refuse(fmt::format("the workbook is damaged: {}: {}", part, result.description()));
        }
        return document.document_element();
    }

    /// The name of each part of the workbook, under its id and under its kind, such as "styles".
    std::map<std::string, std::string> read_relations() const {
        pugi::xml_document document;
        std::map<std::string, std::string> parts;
        for (const pugi::xml_node link : open("xl/_rels/workbook.xml.rels", document).children()) {
            const std::string type = link.attribute("Type").value();
            const auto target = std::filesystem::path("/xl") / link.attribute("Target").value();
            const std::string part = target.lexically_normal().relative_path().string();
            parts[link.attribute("Id").value()] = part;
            parts[type.substr(type.rfind('/') + 1)] = part;
        }
        return parts;
    }

    Sheet read_rows(const std::string& part) {
        pugi::xml_document document;
        const pugi::xml_node data = child_named(open(part, document), "sheetData");
        Sheet sheet;
        int number = 0;
        for (const pugi::xml_node element : children_named(data, "row")) {
            constexpr int last_row = 1 << 20;
            number = std::clamp(element.attribute("r").as_int(number + 1), 1, last_row);
            SheetRow row{number, read_cells(element)};
            if (!row.cells.empty()) {
                sheet.push_back(std::move(row));
            }
        }
        return sheet;
    }

    /// Only formats like 0000 matter: they show the zeros that the number has lost.
    void read_styles(const std::string& part) {
        pugi::xml_document document;
        const pugi::xml_node styles = open(part, document);
        std::map<int, std::size_t> widths;
        for (const auto format : children_named(child_named(styles, "numFmts"), "numFmt")) {
            constexpr std::size_t widest = 255;
            const std::string_view code = format.attribute("formatCode").value();
            if (code.find_first_not_of('0') == std::string_view::npos && code.size() <= widest) {
                widths[format.attribute("numFmtId").as_int()] = code.size();
            }
        }
        for (const auto style : children_named(child_named(styles, "cellXfs"), "xf")) {
            style_widths_.push_back(widths[style.attribute("numFmtId").as_int()]);
        }
    }

    std::string number_text(std::string_view stored, std::size_t style) const {
        // Excel keeps 15 digits.
        constexpr double exact_below = 1e15;
        double value = -1;
        const char* const first = std::to_address(stored.begin());
        std::from_chars(first, first + stored.size(), value);
        if (value >= exact_below) {
            return fmt::format("{:E}", value);
        }
        if (value < 0 || value != std::floor(value)) {
            return std::string(stored);
        }
        return fmt::format("{:0{}}", static_cast<std::int64_t>(value),
                           style < style_widths_.size() ? style_widths_[style] : 0);
    }

    SheetCell read_cell(pugi::xml_node element, int column) const {
        const std::string_view type = element.attribute("t").as_string("n");
        const pugi::xml_text value = child_named(element, "v").text();
        if (type == "inlineStr") {
            return {column, string_item(child_named(element, "is"))};
        }
        if (value.empty()) {
            const bool uncalculated = type != "str" && !child_named(element, "f").empty();
            return {column, uncalculated ? "a formula with no stored result" : "",
                    SheetCell::Kind::broken};
        }
        if (type == "s") {
            if (value.as_ullong() >= strings_.size()) {
                refuse("the workbook is damaged: a cell refers to a string that it lacks");
            }
            return {column, strings_[value.as_ullong()]};
        }
        if (type == "n") {
            return {column, number_text(value.get(), element.attribute("s").as_uint()),
                    SheetCell::Kind::number};
        }
        if (type == "str") {
            return {column, unescape_cell_text(value.get())};
        }
        return {column, type == "b" ? "TRUE or FALSE" : value.get(), SheetCell::Kind::broken};
    }

    std::vector<SheetCell> read_cells(pugi::xml_node row) {
        std::vector<SheetCell> cells;
        int column = 0;
        for (const pugi::xml_node element : children_named(row, "c")) {
            column = std::max(column + 1, column_of(element.attribute("r").value()));
            SheetCell cell = read_cell(element, column);
            // Many cells can share one long string.
            text_size_ += cell.text.size();
            if (text_size_ > max_workbook_size) {
                refuse(fmt::format("the sheet's text is over the limit of {} MiB",
                                   max_workbook_size / mebibyte));
            }
            if (!cell.text.empty()) {
                cells.push_back(std::move(cell));
            }
        }
        return cells;
    }

    const std::string* name_;
    ZipArchive archive_;
    std::vector<std::string> strings_;
    /// For each cell style: the digits that its number format pads to, or 0.
    std::vector<std::size_t> style_widths_;
    std::size_t text_size_ = 0;
};

}  // namespace

std::vector<NamedSheet> read_xlsx(ByteSpan content, const std::string& name) {
    return XlsxReader(content, name).read();
}

}  // namespace vkit
