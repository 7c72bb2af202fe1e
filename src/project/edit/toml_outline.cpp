#include "project/edit/toml_outline.hpp"

#include <algorithm>

#include "core/strings.hpp"

namespace vkit {
namespace {

/// Walks text that toml++ has accepted, so it need not doubt what it meets.
class OutlineScanner {
public:
    OutlineScanner(std::string_view text, TomlOutline& outline) : text_(text), outline_(outline) {}

    void scan() {
        std::optional<std::size_t> header;
        while (skip_space() != '\0') {
            if (text_[at_] != '[') {
                scan_entry({.holder = header});
                continue;
            }
            TomlOutline::Entry entry{.is_header = true, .span = {at_++}};
            if (text_[at_] == '[') {
                throw InputError("a project has no [[lists of tables]]");
            }
            scan_key(entry);
            entry.span.end = at_;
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

    /// Stops after the = or the ].
    void scan_key(TomlOutline::Entry& entry) {
        do {
            const char first = skip_space();
            const bool quoted = first == '"' || first == '\'';
            const std::size_t begin = at_;
            at_ = quoted ? end_of_toml_string(text_, at_)
                         : text_.find_first_not_of(bare_key_characters, at_);
            const std::string written(text_.substr(begin, at_ - begin));
            entry.key.push_back({begin, at_});
            entry.path.push_back(quoted ? parse_toml(written + "=0", "").children[0].key : written);
            // Some builds of toml++ take letters in a bare key that TOML does not allow.
            if (const char next = skip_space(); next != '.' && next != '=' && next != ']') {
                throw InputError("the key " + written + " cannot be edited; put it in quotes");
            }
        } while (text_[at_++] == '.');
    }

    /// A pair, or else that item of a list.
    void scan_entry(TomlOutline::Entry entry, std::optional<std::size_t> item = {}) {
        entry.path = entry.holder ? outline_.entries[*entry.holder].path : KeyPath();
        entry.span.begin = at_;
        if (item) {
            entry.path.push_back(std::to_string(*item));
        } else {
            scan_key(entry);
        }
        const char first = skip_space();
        entry.value = at_;
        const std::size_t self = outline_.entries.size();
        outline_.entries.push_back(std::move(entry));
        if (first == '[' || first == '{') {
            scan_brackets(self);
        } else if (first == '"' || first == '\'') {
            at_ = end_of_toml_string(text_, at_);
        } else {
            at_ = text_.find_last_not_of(" \t", text_.find_first_of(",]}#\n", at_) - 1) + 1;
        }
        outline_.entries[self].span.end = at_;
    }

    void scan_brackets(std::size_t holder) {
        const bool is_list = text_[at_++] == '[';
        for (std::size_t index = 0; skip_space() != (is_list ? ']' : '}'); ++index) {
            const std::size_t inner = outline_.entries.size();
            scan_entry({.holder = holder, .in_brackets = true},
                       is_list ? std::optional(index) : std::nullopt);
            if (skip_space() == ',') {
                outline_.entries[inner].comma = at_++;
            }
        }
        ++at_;
    }

    std::string_view text_;
    TomlOutline& outline_;
    std::size_t at_ = 0;
};

}  // namespace

bool TomlOutline::Entry::is_within(const KeyPath& outer) const {
    return outer.size() <= path.size() && std::equal(outer.begin(), outer.end(), path.begin());
}

TomlOutline::TomlOutline(std::string_view text) {
    OutlineScanner(text, *this).scan();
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
