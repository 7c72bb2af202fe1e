#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "project/edit/text_file.hpp"
#include "project/edit/toml_outline.hpp"

namespace vkit {

/// A TOML file that is edited as text. An edit rewrites only what it must, in the style of what
/// stands there, and never drops a comment. Everything throws InputError. After an edit, what
/// document() and find() gave is void.
class TomlText {
public:
    /// `name` is for messages.
    TomlText(ByteSpan content, std::string name);

    Bytes content() const { return file_.content(); }
    const TomlValue& document() const { return document_; }
    const TomlValue* find(const KeyPath& path) const { return find_value(document_, path); }

    /// Makes any tables on the way. Lists and tables change only in the parts that differ.
    void set(const KeyPath& path, const TomlValue& value);
    /// Replaces the string `old` wherever `wanted` holds, in one pass over the file.
    void replace_strings(const std::string& old, const std::string& text,
                         const std::function<bool(const KeyPath&)>& wanted);
    /// The table that held it stays. A missing value is no error.
    void remove(const KeyPath& path);
    void rename(const KeyPath& path, const std::string& key);
    /// An empty table after its siblings, with a [header] unless they all do without.
    void add_table(const KeyPath& path);

    void insert_item(const KeyPath& list, std::size_t index, const TomlValue& item);
    /// An item that has a line to itself takes that line's comment along.
    void move_item(const KeyPath& list, std::size_t from, std::size_t to);

private:
    using Entry = TomlOutline::Entry;
    struct Splice {
        TextSpan span;
        std::string text;
    };

    void set_items(const KeyPath& path, const TomlValue& list);
    void set_entries(const KeyPath& path, const TomlValue& table);
    void add_pair(const KeyPath& path, const TomlValue& value);
    void add_after(const Entry& last, const std::string& text);
    void add_first(const Entry& holder, const std::string& text);
    void erase(const Entry& entry);
    void leave_empty_table(const Entry& entry, std::size_t depth);

    /// The splices do not overlap. Comments inside them move to lines above.
    void apply(std::vector<Splice> splices);

    const Entry* entry_at(const KeyPath& path) const;
    /// Null if `wanted` holds for none.
    template <class Predicate>
    const Entry* last_entry(const Predicate& wanted) const;
    const Entry& statement_around(std::size_t at) const;
    std::string written(TextSpan span) const;
    /// The start of the line, if only blanks lie between it and `at`.
    std::optional<std::size_t> start_of_line(std::size_t at) const;
    /// The end of the line, if only blanks, a comma and a comment lie between `at` and it.
    std::optional<std::size_t> end_of_line(std::size_t at) const;
    std::string indent_of(const Entry& entry) const;

    std::string name_;
    TextFile file_;
    TomlValue document_;
    TomlOutline outline_;
};

}  // namespace vkit
