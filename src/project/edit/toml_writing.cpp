#include "project/edit/toml_writing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/collect.hpp"
#include "core/names.hpp"

namespace vkit {
namespace {

bool is_control_character(char character) {
    return static_cast<unsigned char>(character) < 0x20 || character == 0x7F;
}

std::string with_escapes(std::string_view text, bool keeps_lines) {
    std::string escaped;
    for (const char character : text) {
        if (character == '\n') {
            escaped += keeps_lines ? "\n" : "\\n";
        } else if (is_control_character(character)) {
            escaped += fmt::format("\\u{:04X}", static_cast<int>(character));
        } else {
            escaped += character == '"' || character == '\\' ? "\\" : "";
            escaped += character;
        }
    }
    return escaped;
}

std::string spell_string(const std::string& text, std::string_view like) {
    const bool tall = like.starts_with("'''") || like.starts_with(R"(""")");
    const bool literal = like.starts_with('\'') && std::ranges::none_of(text, [&](char character) {
                             return character == '\'' || (is_control_character(character) &&
                                                          (!tall || character != '\n'));
                         });
    const std::string quotes(tall ? 3 : 1, literal ? '\'' : '"');
    // TOML drops a line break that follows the opening quotes.
    const char* opening = tall && text.find('\n') != std::string::npos ? "\n" : "";
    return quotes + opening + (literal ? text : with_escapes(text, tall)) + quotes;
}

std::string spell_number(double number, std::string_view like) {
    if (like.starts_with("0x") && number >= 0 && number < 1e9 && number == std::floor(number)) {
        return fmt::format("0x{:0{}X}", static_cast<int>(number), like.size() - 2);
    }
    return fmt::format("{}", number);
}

}  // namespace

TomlValue toml_string(std::string text) {
    return {.kind = TomlValue::Kind::text, .text = std::move(text)};
}

TomlValue toml_number(double number) {
    return {.kind = TomlValue::Kind::number, .number = number};
}

TomlValue toml_boolean(bool truth) {
    return {.kind = TomlValue::Kind::boolean, .number = truth ? 1.0 : 0.0};
}

TomlValue toml_list(std::vector<TomlValue> items) {
    return {.kind = TomlValue::Kind::list, .children = std::move(items)};
}

TomlValue toml_table(std::vector<TomlValue> entries) {
    return {.kind = TomlValue::Kind::table, .children = std::move(entries)};
}

TomlValue keyed(std::string key, TomlValue value) {
    value.key = std::move(key);
    return value;
}

bool same_value(const TomlValue& left, const TomlValue& right) {
    if (left.kind != right.kind || left.children.size() != right.children.size()) {
        return false;
    }
    if (left.kind == TomlValue::Kind::table) {
        return std::ranges::all_of(left.children, [&](const TomlValue& entry) {
            const TomlValue* twin = right.find(entry.key);
            return twin != nullptr && same_value(entry, *twin);
        });
    }
    return left.number == right.number && left.text == right.text &&
           std::ranges::equal(left.children, right.children, same_value);
}

std::string spell_key(std::string_view key) {
    const bool bare = !key.empty() && key.find_first_not_of(bare_key_characters) == key.npos;
    return bare ? std::string(key) : '"' + with_escapes(key, false) + '"';
}

std::string spell_dotted_key(std::span<const std::string> parts) {
    return join(collect<std::string>(parts, spell_key), ".");
}

std::string spell_value(const TomlValue& value, std::string_view like) {
    using enum TomlValue::Kind;
    const auto parts = collect<std::string>(value.children, [&](const TomlValue& child) {
        return (value.kind == table ? spell_key(child.key) + " = " : "") + spell_value(child);
    });
    switch (value.kind) {
    case boolean:
        return value.boolean() ? "true" : "false";
    case number:
        return spell_number(value.number, like);
    case text:
        return spell_string(value.text, like);
    case list:
        return "[" + join(parts, ", ") + "]";
    case table:
        return parts.empty() ? "{}" : "{ " + join(parts, ", ") + " }";
    default:
        throw InputError("no key of a project takes a date or a time");
    }
}

}  // namespace vkit
