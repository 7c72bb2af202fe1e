#include "project/workbook/number_format.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <optional>

#include "core/names.hpp"
#include "core/strings.hpp"

namespace vkit {
namespace {

/// Each code with its ids; the rest are dates. Of those that give a flaw, only the kind matters.
/// General comes first, since short lists are filled up with its id.
constexpr std::pair<std::string_view, std::array<int, 6>> built_in_formats[] = {
    {"General", {0}},
    {"0", {1}},
    {"0.00", {2}},
    {"#,##0", {3, 37, 38}},
    {"#,##0;(#,##0);-;@", {41}},
    {"#,##0.00", {4, 39, 40, 43}},
    {"$#,##0", {5, 6, 7, 8, 42, 44}},
    {"0%", {9, 10}},
    {"0.00E+00", {11, 48}},
    {"# ?/?", {12, 13}},
    {"@", {49}},
};

/// Stands in a section for anything that it adds or decides: quoted text, a currency, a condition.
constexpr char ornament = '!';

/// Whether the lower-case text between [ and ] leaves the characters as they are.
bool is_colour_or_language(std::string_view tag) {
    constexpr std::string_view starts[] = {"black", "blue",  "cyan",   "green", "magenta",
                                           "red",   "white", "yellow", "color", "$-"};
    return std::ranges::any_of(starts, [&](std::string_view it) { return tag.starts_with(it); });
}

std::vector<std::string> sections_of(std::string_view code) {
    std::vector<std::string> sections(1);
    for (std::size_t at = 0; at < code.size(); ++at) {
        const char symbol = code[at];
        std::string_view added;
        if (symbol == ';') {
            sections.emplace_back();
        } else if (symbol == '"' || symbol == '[') {
            const std::size_t end =
                std::min(code.find(symbol == '"' ? '"' : ']', at + 1), code.size());
            added = code.substr(at + 1, end - at - 1);
            added = symbol == '[' && is_colour_or_language(added) ? "" : added;
            at = end;
        } else if (symbol == '\\' || symbol == '*') {
            added = code.substr(++at, 1);
        } else if (symbol == '_') {
            ++at;  // a gap as wide as the next character
        } else if (symbol != ' ') {
            sections.back() += symbol;
        }
        if (!without_blanks(added).empty()) {
            sections.back() += ornament;
        }
    }
    return sections;
}

/// The digits that `section` shows for a whole number, if it shows nothing else.
std::optional<std::string> plain_digits(std::string_view section, std::int64_t value) {
    if (section == "general" || section == "@") {
        return std::to_string(value);
    }
    if (section.empty() || section.ends_with(',') ||
        section.find_first_not_of("0#?,") != std::string_view::npos) {
        return std::nullopt;
    }
    const std::string digits = fmt::format("{:0>{}}", value == 0 ? "" : std::to_string(value),
                                           std::ranges::count(section, '0'));
    const bool grouped = section.find(',') != std::string_view::npos && digits.size() > 3;
    return digits.empty() || grouped ? std::nullopt : std::optional(digits);
}

/// For remade_as().
std::string describe_number(std::string_view section, double value, std::string_view code) {
    const auto has = [&](std::string_view symbols) {
        return section.find_first_of(symbols) != std::string_view::npos;
    };
    if (section.find("e+") != std::string_view::npos) {
        return fmt::format("the number {:.2E}", value);
    }
    if (has("dmyhs")) {
        return "a date or a time";
    }
    if (has("%/")) {
        return has("%") ? "a percentage" : "a fraction";
    }
    return section == "general"
               ? fmt::format("the number {:.15G}", value)
               : fmt::format("the number {:.15G}, in the format {:.40},", value, code);
}

}  // namespace

NumberFormat::NumberFormat(std::string_view code) {
    constexpr std::size_t longest = 255;
    code_ = code.empty() ? "General" : code.substr(0, longest);
    sections_ = sections_of(lower_case(code_));
}

NumberFormat NumberFormat::built_in(int id) {
    constexpr int first_custom = 164;
    for (const auto& [code, ids] : built_in_formats) {
        if (std::ranges::count(ids, id) > 0) {
            return NumberFormat(code);
        }
    }
    return NumberFormat(id < first_custom ? "d-mmm" : "General");
}

SheetCell NumberFormat::show_number(std::string_view stored) const {
    SheetCell cell{.text = std::string(stored), .is_number = true};
    const std::optional<double> number = parse_number<double>(stored);
    if (!number) {
        cell.flaw = "the cell is damaged: what it stores is no number; type it again";
        return cell;
    }
    const double value = *number;
    // A spreadsheet keeps 15 digits.
    constexpr double exact_below = 1e15;
    const bool whole = value >= 0 && value < exact_below && value == std::floor(value);
    const bool zero_apart = value == 0 && sections_.size() > 2 && sections_[2] != "@";
    const std::string& section = sections_[zero_apart ? 2 : 0];
    if (auto digits =
            whole ? plain_digits(section, static_cast<std::int64_t>(value)) : std::nullopt) {
        cell.text = std::move(*digits);
    } else {
        cell.flaw = remade_as(describe_number(section, value, code_));
    }
    return cell;
}

SheetCell NumberFormat::show_text(std::string text) const {
    const std::string& section = sections_.back();
    const bool applies = sections_.size() > 3 || section.find('@') != std::string::npos;
    SheetCell cell{.text = std::move(text)};
    if (applies && section != "@" && section != "general") {
        cell.flaw = fmt::format(
            "the format {:.40} shows something other than what the cell holds; format the cell as "
            "text",
            code_);
    }
    return cell;
}

}  // namespace vkit
