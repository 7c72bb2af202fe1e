#include "project/edit/toml_outline.hpp"

#include <utf8.h>

#include <algorithm>

#include "core/strings.hpp"

namespace vkit {
namespace {

/// Walks text that toml++ has accepted, so it need not doubt what it meets.
class OutlineScanner {
public:
    OutlineScanner(std::string_view text, TomlOutline& outline) : text_(text), outline_(outline) {}

    void scan(const TomlValue& document) {
        std::optional<std::size_t> header;
        const TomlValue* table = &document;
        while (skip_space() != '\0') {
            if (text_[at_] != '[') {
                scan_entry(*table, {.holder = header});
                continue;
            }
            TomlOutline::Entry entry{.is_header = true, .span = {at_++}};
            if (text_[at_] == '[') {
                throw InputError("a project has no [[lists of tables]]");
            }
            table = &scan_key(document, entry);
            entry.span.end = ++at_;
            header = outline_.entries.size();
            outline_.entries.push_back(std::move(entry));
        }
    }

private:
    /// Returns the next character, or zero at the end.
    char skip_space() {
        while ((at_ = std::min(text_.find_first_not_of(" \t\n", at_), text_.size())) <
               text_.size()) {
            if (text_[at_] != '#') {
                return text_[at_];
            }
            outline_.comments.push_back({at_, std::min(text_.find('\n', at_), text_.size())});
            at_ = outline_.comments.back().end;
        }
        return '\0';
    }

    /// Stops at the = or the ].
    const TomlValue& scan_key(const TomlValue& table, TomlOutline::Entry& entry) {
        for (const TomlValue* value = &table;; ++at_) {
            const char first = skip_space();
            const bool quoted = first == '"' || first == '\'';
            const std::size_t begin = at_;
            at_ = quoted ? end_of_toml_string(text_, at_)
                         : text_.find_first_not_of(bare_key_characters, at_);
            const std::string written(text_.substr(begin, at_ - begin));
            entry.key.push_back({begin, at_});
            entry.path.push_back(quoted ? parse_toml(written + "=0", "").children[0].key : written);
            value = value->find(entry.path.back());
            if (value == nullptr) {
                throw InputError("the key " + written + " cannot be edited; put it in quotes");
            }
            if (skip_space() != '.') {
                return *value;
            }
        }
    }

    /// A pair of the table `outer`, or the item `index` of that list.
    void scan_entry(const TomlValue& outer, TomlOutline::Entry entry, std::size_t index = 0) {
        entry.path = entry.holder ? outline_.entries[*entry.holder].path : KeyPath();
        entry.span.begin = at_;
        const bool is_item = outer.kind == TomlValue::Kind::list;
        const TomlValue& value = is_item ? outer.children[index] : scan_key(outer, entry);
        if (is_item) {
            entry.path.push_back(std::to_string(index));
        } else {
            ++at_;
            skip_space();
        }
        entry.value = at_;
        const std::size_t self = outline_.entries.size();
        outline_.entries.push_back(std::move(entry));
        scan_value(value, self);
        outline_.entries[self].span.end = at_;
    }

    void scan_value(const TomlValue& value, std::size_t holder) {
        if (text_[at_] != '[' && text_[at_] != '{') {
            return skip_region(value);
        }
        const char closing = text_[at_++] == '[' ? ']' : '}';
        for (std::size_t index = 0; skip_space() != closing; ++index) {
            const std::size_t inner = outline_.entries.size();
            scan_entry(value, {.holder = holder, .in_brackets = true}, index);
            if (skip_space() == ',') {
                outline_.entries[inner].comma = at_++;
            }
        }
        ++at_;
    }

    void skip_region(const TomlValue& value) {
        int column = value.column;
        for (int line = value.line; line < value.end_line; ++line, column = 1) {
            at_ = text_.find('\n', at_) + 1;
        }
        auto next = text_.begin() + static_cast<std::ptrdiff_t>(at_);
        utf8::advance(next, value.end_column - column, text_.end());
        at_ = next - text_.begin();
    }

    std::string_view text_;
    TomlOutline& outline_;
    std::size_t at_ = 0;
};

}  // namespace

bool TomlOutline::Entry::is_within(const KeyPath& outer) const {
    return outer.size() <= path.size() && std::equal(outer.begin(), outer.end(), path.begin());
}

TomlOutline::TomlOutline(std::string_view text, const TomlValue& document) {
    OutlineScanner(text, *this).scan(document);
}

const TomlValue* find_value(const TomlValue& document, const KeyPath& path) {
    const TomlValue* value = &document;
    for (auto key = path.begin(); value != nullptr && key != path.end(); ++key) {
        if (value->kind == TomlValue::Kind::list) {
            const auto index = static_cast<std::size_t>(whole_number(*key).value_or(-1));
            value = index < value->children.size() ? &value->children[index] : nullptr;
        } else {
            value = value->find(*key);
        }
    }
    return value;
}

KeyPath operator/(KeyPath path, std::string key) {
    path.push_back(std::move(key));
    return path;
}

}  // namespace vkit
