#include "project/toml/document.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/names.hpp"

namespace vkit {

void TomlValue::refuse(std::string_view expected) const {
    const std::string found = kind == Kind::number ? fmt::format(", not {}", number)
                              : kind == Kind::text ? fmt::format(", not the text \"{:.40}\"", text)
                                                   : "";
    throw InputError(fmt::format("'{}' must be {}{}", key, expected, found));
}

const TomlValue& TomlValue::as(Kind wanted, std::string_view expected) const {
    if (kind != wanted) {
        refuse(expected);
    }
    return *this;
}

int TomlValue::integer(int min, int max) const {
    if (kind != Kind::number || number != std::floor(number) || number < min || number > max) {
        refuse(fmt::format("a whole number from {} to {}", min, max));
    }
    return static_cast<int>(number);
}

std::span<const TomlValue, 2> TomlValue::pair(std::string_view expected) const {
    if (as(Kind::list, expected).children.size() != 2) {
        refuse(expected);
    }
    return std::span(children).first<2>();
}

std::span<const TomlValue> TomlValue::one_or_more() const {
    if (kind != Kind::list) {
        return {this, 1};
    }
    if (children.empty()) {
        refuse("a value, or a list of at least one");
    }
    return children;
}

const TomlValue* TomlValue::find(std::string_view name) const {
    const auto found = std::ranges::find(children, name, &TomlValue::key);
    return kind != Kind::table || found == children.end() ? nullptr : &*found;
}

TableReader::TableReader(const TomlValue& table, std::string file, Loading& loading)
    : table_(&table.as(TomlValue::Kind::table, "a table")),
      file_(std::move(file)),
      loading_(&loading) {}

std::string TableReader::origin(const TomlValue& value) const {
    return fmt::format("{}:{}", file_, value.line);
}

void TableReader::read(std::string_view key, const Action& action) {
    known_.push_back(key);
    if (const TomlValue* value = find(key)) {
        loading_->attempt(origin(*value), [&] { action(*value); });
    }
}

void TableReader::read_entries(std::string_view key, const Action& action) {
    read(key, [&](const TomlValue& value) {
        for (const TomlValue& entry : value.table()) {
            loading_->attempt(origin(entry), [&] { action(entry); });
        }
    });
}

void TableReader::read_if(bool supported, std::string_view key, const Action& action) {
    if (supported) {
        read(key, action);
    } else if (has(key)) {
        read(key, [&](const TomlValue& /*value*/) {
            throw InputError(
                fmt::format("the {} has no '{}'", name_of(loading_->controller()), key));
        });
    }
}

void TableReader::refuse_other_keys() const {
    for (const TomlValue& entry : table_->children) {
        if (std::ranges::find(known_, entry.key) == known_.end()) {
            const std::vector<std::string> names(known_.begin(), known_.end());
            loading_->error(origin(entry),
                            "unknown key '" + entry.key + "'" +
                                did_you_mean(entry.key, names, "; use " + list_choices(names)));
        }
    }
}

}  // namespace vkit
