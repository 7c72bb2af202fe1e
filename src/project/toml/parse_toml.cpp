#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>

#include "core/strings.hpp"
#include "project/toml/document.hpp"

namespace vkit {
namespace {

/// toml++ limits the nesting of values, but recurses without limit on a key like a.a.a.a.
void refuse_endless_keys(std::string_view text, const std::string& name) {
    constexpr int most_dots = 8;
    int dots = 0;
    for (std::size_t next = 0; next < text.size();) {
        const char character = text[next];
        if (character == '"' || character == '\'') {
            next = end_of_toml_string(text, next);
            continue;
        }
        dots = character == '\n' || character == ',' || character == '=' ? 0 : dots;
        if (character == '.' && ++dots > most_dots) {
            throw InputError(fmt::format("{}:{}: too many dots outside quotes", name,
                                         std::ranges::count(text.substr(0, next), '\n') + 1));
        }
        next = character == '#' ? text.find('\n', next) : next + 1;
    }
}

TomlValue convert(const toml::node& node, std::string_view key) {
    using Kind = TomlValue::Kind;
    const toml::source_region& region = node.source();
    TomlValue value{.key = std::string(key),
                    .line = static_cast<int>(region.begin.line),
                    .column = static_cast<int>(region.begin.column),
                    .end_line = static_cast<int>(region.end.line),
                    .end_column = static_cast<int>(region.end.column)};
    if (const toml::table* table = node.as_table()) {
        value.kind = Kind::table;
        std::vector<std::pair<const toml::key*, const toml::node*>> entries;
        for (const auto& [name, child] : *table) {
            entries.emplace_back(&name, &child);
        }
        std::ranges::sort(entries, [](const auto& left, const auto& right) {
            return left.first->source().begin < right.first->source().begin;
        });
        for (const auto& [name, child] : entries) {
            value.children.push_back(convert(*child, name->str()));
        }
    } else if (const toml::array* array = node.as_array()) {
        value.kind = Kind::list;
        for (const toml::node& child : *array) {
            constexpr std::size_t longest_key = 64;
            value.children.push_back(convert(child, key.substr(0, longest_key)));
        }
    } else if (const auto* text = node.as_string()) {
        value.kind = Kind::text;
        value.text = text->get();
    } else if (const auto* boolean = node.as_boolean()) {
        value.kind = Kind::boolean;
        value.number = boolean->get() ? 1 : 0;
    } else if (const auto* integer = node.as_integer()) {
        value.kind = Kind::number;
        value.number = static_cast<double>(integer->get());
    } else if (const auto* real = node.as_floating_point()) {
        value.kind = Kind::number;
        value.number = real->get();
    }
    return value;
}

/// A path from Windows, in double quotes, is the usual way to write a bad escape.
const char* backslash_hint(std::string_view text, std::size_t line_number) {
    const std::vector<std::string_view> lines = split_at(text, '\n');
    const std::string_view line = line_number - 1 < lines.size() ? lines[line_number - 1] : "";
    return line.find('\\', line.find('"')) == std::string_view::npos
               ? ""
               : "; in double quotes \\ starts an escape, so write a path with / instead";
}

}  // namespace

std::size_t end_of_toml_string(std::string_view text, std::size_t start) {
    const char quote = text[start];
    const std::string triple(3, quote);
    const std::string closing = text.substr(start, 3) == triple ? triple : std::string(1, quote);
    std::size_t next = start + closing.size();
    while (next < text.size() && !text.substr(next).starts_with(closing)) {
        next += quote == '"' && text[next] == '\\' ? 2 : 1;
    }
    return std::min(text.find_first_not_of(quote, next), text.size());
}

TomlValue parse_toml(std::string_view text, const std::string& name) {
    refuse_endless_keys(text, name);
    try {
        return convert(toml::parse(text), "");
    } catch (const toml::parse_error& error) {
        const std::size_t line = error.source().begin.line;
        throw InputError(fmt::format("{}:{}: not valid TOML: {}{}", name, line, error.description(),
                                     backslash_hint(text, line)));
    }
}

}  // namespace vkit
