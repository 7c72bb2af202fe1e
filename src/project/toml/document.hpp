#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "project/loading.hpp"

namespace vkit {

/// A TOML value that knows its line. The accessors throw InputError if it is of another kind.
struct TomlValue {
    enum class Kind { boolean, number, text, list, table, other };

    Kind kind = Kind::other;
    /// In a table, its key. An item of a list has the list's.
    std::string key;
    /// Where it is written, from its first character to past its last. Both count from 1.
    int line = 0;
    int column = 0;
    int end_line = 0;
    int end_column = 0;
    double number = 0;
    std::string text;
    /// In the order of the file.
    std::vector<TomlValue> children;

    bool boolean() const { return as(Kind::boolean, "true or false").number != 0; }
    int integer(int min, int max) const;
    const std::string& string() const { return as(Kind::text, "text in quotes").text; }
    std::span<const TomlValue> list() const { return as(Kind::list, "a list in [ ]").children; }
    std::span<const TomlValue> table() const { return as(Kind::table, "a table").children; }
    /// A list of two. `expected` is for refuse().
    std::span<const TomlValue, 2> pair(std::string_view expected) const;
    /// A list's items, or else the value alone.
    std::span<const TomlValue> one_or_more() const;
    /// A table's entry, or null.
    const TomlValue* find(std::string_view name) const;

    /// Itself, if it is of that kind. `expected` is for refuse().
    const TomlValue& as(Kind wanted, std::string_view expected) const;
    /// Throws: "'key' must be " and `expected`.
    [[noreturn]] void refuse(std::string_view expected) const;
};

/// Throws InputError, with the line. `name` is for messages.
TomlValue parse_toml(std::string_view text, const std::string& name);

inline constexpr std::string_view bare_key_characters =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-";

/// The index just past the string that opens at `start`.
std::size_t end_of_toml_string(std::string_view text, std::size_t start);

/// Reads a table key by key. A mistake in one key is an error of the load, and the rest are read.
class TableReader {
public:
    using Action = std::function<void(const TomlValue&)>;

    /// `file` is for messages. Throws InputError unless `table` is one.
    TableReader(const TomlValue& table, std::string file, Loading& loading);

    /// Calls `action` with the key's value, if it has one. `key` must outlive this reader.
    void read(std::string_view key, const Action& action);
    /// The same for each entry of the table under `key`.
    void read_entries(std::string_view key, const Action& action);
    /// For a key that only some controllers have.
    void read_if(bool supported, std::string_view key, const Action& action);

    /// Null if the key has no value. This does not count as asking for it.
    const TomlValue* find(std::string_view key) const { return table_->find(key); }
    bool has(std::string_view key) const { return find(key) != nullptr; }
    /// "menu.toml:12".
    std::string origin(const TomlValue& value) const;
    TableReader open(const TomlValue& table) const { return {table, file_, *loading_}; }

    /// Makes an error of every key that nothing has asked for.
    void refuse_other_keys() const;

private:
    const TomlValue* table_;
    std::string file_;
    Loading* loading_;
    std::vector<std::string_view> known_;
};

}  // namespace vkit
