#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "project/toml/document.hpp"

namespace vkit {

/// The way from the top of a document to a value. A list's item goes by its index, from "0".
using KeyPath = std::vector<std::string>;

struct TextSpan {
    std::size_t begin = 0;
    std::size_t end = 0;
};

/// Where everything in a TOML text is written. toml++ gives the extent of each value, but keeps no
/// comments or commas, and only the first mention of a key such as `a` in `screen.a.text`.
struct TomlOutline {
    /// A [header], a `key = value` pair, or an item of a list.
    struct Entry {
        KeyPath path;
        bool is_header = false;
        /// The parts of the key as written, which are the last of the path. An item has none.
        std::vector<TextSpan> key;
        /// The whole entry. Its value starts at `value`.
        TextSpan span;
        std::size_t value = 0;
        /// The index of the header that it stands under, or of the entry in whose brackets it is.
        std::optional<std::size_t> holder;
        bool in_brackets = false;
        std::optional<std::size_t> comma;

        bool is_within(const KeyPath& outer) const;
        /// How many parts of the path its holder gives.
        std::size_t depth() const { return path.size() - key.size(); }
    };

    /// parse_toml() must have accepted `text`. Throws InputError for a [[list of tables]].
    explicit TomlOutline(std::string_view text);

    /// In the order in which they start.
    std::vector<Entry> entries;
    std::vector<TextSpan> comments;
};

/// Null if there is no such value.
const TomlValue* find_value(const TomlValue& document, const KeyPath& path);

KeyPath operator/(KeyPath path, std::string key);

}  // namespace vkit
