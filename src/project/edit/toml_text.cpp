#include "project/edit/toml_text.hpp"

#include <algorithm>
#include <ranges>

#include "project/edit/toml_writing.hpp"

namespace vkit {
namespace {

constexpr const char* toml_blanks = " \t";

KeyPath parent_of(KeyPath path) {
    path.pop_back();
    return path;
}

std::size_t past_blanks(const std::string& text, std::size_t at) {
    return std::min(text.find_first_not_of(toml_blanks, at), text.size());
}

std::size_t before_blanks(const std::string& text, std::size_t at) {
    return at == 0 ? 0 : text.find_last_not_of(toml_blanks, at - 1) + 1;
}

}  // namespace

TomlText::TomlText(ByteSpan content, std::string name)
    : name_(std::move(name)),
      file_(content, name_),
      document_(parse_toml(file_.text(), name_)),
      outline_(file_.text()) {}

template <class Predicate>
const TomlText::Entry* TomlText::last_entry(const Predicate& wanted) const {
    const auto found = std::find_if(outline_.entries.rbegin(), outline_.entries.rend(), wanted);
    return found == outline_.entries.rend() ? nullptr : &*found;
}

void TomlText::set(const KeyPath& path, const TomlValue& value) {
    const TomlValue* old = find(path);
    const Entry* entry = entry_at(path);
    if (old == nullptr) {
        add_pair(path, value);
    } else if (old->kind == value.kind && value.kind == TomlValue::Kind::list) {
        set_items(path, value);
    } else if (old->kind == value.kind && value.kind == TomlValue::Kind::table) {
        set_entries(path, value);
    } else if (entry == nullptr || entry->is_header) {
        remove(path);
        add_pair(path, value);
    } else if (!same_value(*old, value)) {
        const TextSpan span{entry->value, entry->span.end};
        apply({{span, spell_value(value, written(span))}});
    }
}

void TomlText::replace_strings(const std::string& old, const std::string& text,
                               const std::function<bool(const KeyPath&)>& wanted) {
    std::vector<Splice> splices;
    for (const Entry& entry : outline_.entries) {
        if (wanted(entry.path) && same_value(*find(entry.path), toml_string(old))) {
            const TextSpan span{entry.value, entry.span.end};
            splices.push_back({span, spell_value(toml_string(text), written(span))});
        }
    }
    apply(std::move(splices));
}

void TomlText::set_items(const KeyPath& path, const TomlValue& list) {
    const std::vector<TomlValue> old = find(path)->children;
    const std::vector<TomlValue>& items = list.children;
    std::size_t old_end = old.size();
    std::size_t end = items.size();
    while (old_end > 0 && end > 0 && same_value(old[old_end - 1], items[end - 1])) {
        --old_end;
        --end;
    }
    std::size_t index = 0;
    while (index < std::min(old_end, end) && same_value(old[index], items[index])) {
        ++index;
    }
    for (; index < end; ++index) {
        if (index < old_end) {
            set(path / std::to_string(index), items[index]);
        } else {
            insert_item(path, index, items[index]);
        }
    }
    for (; old_end > end; --old_end) {
        remove(path / std::to_string(end));
    }
}

void TomlText::set_entries(const KeyPath& path, const TomlValue& table) {
    const TomlValue old = *find(path);
    for (const TomlValue& entry : table.children) {
        set(path / entry.key, entry);
    }
    for (const TomlValue& entry : old.children) {
        if (table.find(entry.key) == nullptr) {
            remove(path / entry.key);
        }
    }
}

void TomlText::add_pair(const KeyPath& path, const TomlValue& value) {
    const KeyPath table = parent_of(path);
    if (find(table) == nullptr) {
        return add_pair(table, toml_table({keyed(path.back(), value)}));
    }
    if (find(table)->kind != TomlValue::Kind::table) {
        throw InputError("'" + table.back() + "' is no table");
    }
    const std::string pair = spell_key(path.back()) + " = " + spell_value(value);
    const Entry* sibling = last_entry([&](const Entry& entry) {
        return !entry.is_header && !entry.key.empty() && entry.is_within(table) &&
               entry.depth() <= table.size() && entry.path.size() > table.size();
    });
    if (sibling != nullptr) {
        // In `screen.a.text = ...`, all that comes before `text`.
        const TextSpan dots{sibling->span.begin,
                            sibling->key[table.size() - sibling->depth()].begin};
        return add_after(*sibling, written(dots) + pair);
    }
    if (const Entry* holder = entry_at(table)) {
        return holder->is_header ? add_after(*holder, pair) : add_first(*holder, " " + pair + " ");
    }
    if (table.empty()) {
        return apply({{{}, pair + "\n"}});
    }
    // Only the headers of tables inside it have named this one so far.
    const Entry& inner = *std::ranges::find_if(
        outline_.entries, [&](const Entry& entry) { return entry.is_within(table); });
    apply({{{inner.span.begin, inner.span.begin},
            "[" + spell_dotted_key(table) + "]\n" + pair + "\n" + indent_of(inner)}});
}

void TomlText::add_table(const KeyPath& path) {
    const KeyPath outer = parent_of(path);
    const auto heads_a_sibling = [&](const Entry& entry) {
        return entry.is_header && entry.is_within(outer) && entry.path != outer;
    };
    const TomlValue* siblings = find(outer);
    if (siblings != nullptr && last_entry(heads_a_sibling) == nullptr) {
        return add_pair(path, toml_table());
    }
    const Entry* last = last_entry([&](const Entry& entry) {
        return !entry.in_brackets && (siblings == nullptr || entry.is_within(outer));
    });
    const std::size_t at = last != nullptr ? *end_of_line(last->span.end) : file_.text().size();
    apply({{{at, at}, "\n\n[" + spell_dotted_key(path) + "]"}});
}

void TomlText::insert_item(const KeyPath& list, std::size_t index, const TomlValue& item) {
    if (const Entry* next = entry_at(list / std::to_string(index))) {
        const std::size_t at = next->span.begin;
        const std::string gap = start_of_line(at) ? ",\n" + indent_of(*next) : ", ";
        apply({{{at, at}, spell_value(item, written(next->span)) + gap}});
    } else if (index > 0) {
        const Entry& last = *entry_at(list / std::to_string(index - 1));
        add_after(last, spell_value(item, written(last.span)));
    } else {
        add_first(*entry_at(list), spell_value(item));
    }
}

void TomlText::add_after(const Entry& last, const std::string& text) {
    const std::size_t end = last.span.end;
    const std::optional<std::size_t> line_end = end_of_line(end);
    const bool own_line = start_of_line(last.span.begin) && line_end;
    if (last.in_brackets && (!own_line || last.comma > line_end)) {
        return apply({{{end, end}, ", " + text}});
    }
    const std::string between = last.in_brackets && !last.comma ? "," : "";
    const std::string line = "\n" + indent_of(last) + text + (last.comma ? "," : "");
    apply({{{end, end}, between}, {{*line_end, *line_end}, line}});
}

void TomlText::add_first(const Entry& holder, const std::string& text) {
    const std::size_t inside = holder.value + 1;
    apply({{{inside, past_blanks(file_.text(), inside)}, text}});
}

void TomlText::move_item(const KeyPath& list, std::size_t from, std::size_t to) {
    std::vector<TextSpan> values;
    std::vector<TextSpan> remarks;
    for (std::size_t index = std::min(from, to); index <= std::max(from, to); ++index) {
        const Entry& item = *entry_at(list / std::to_string(index));
        values.push_back(item.span);
        const std::optional<std::size_t> line_end = end_of_line(item.span.end);
        if (start_of_line(item.span.begin) && line_end && item.comma < line_end) {
            remarks.push_back({item.comma ? *item.comma + 1 : item.span.end, *line_end});
        }
    }
    const std::size_t count = values.size();
    std::vector<Splice> splices;
    for (std::size_t place = 0; place < count; ++place) {
        const std::size_t source = (place + (from < to ? 1 : count - 1)) % count;
        splices.push_back({values[place], written(values[source])});
        if (remarks.size() == count) {
            splices.push_back({remarks[place], written(remarks[source])});
        }
    }
    outline_.comments.clear();  // they are all in the new text
    apply(std::move(splices));
}

void TomlText::remove(const KeyPath& path) {
    const KeyPath table = parent_of(path);
    // From the end, so that a header outlasts the pairs under it.
    const auto states_it = [&](const Entry& entry) {
        return entry.is_within(path) &&
               !(entry.in_brackets && outline_.entries[*entry.holder].is_within(path));
    };
    for (const Entry* entry = last_entry(states_it); entry != nullptr;) {
        const Entry* other_mention = last_entry([&](const Entry& other) {
            return other.is_within(table) &&
                   (other.span.begin < entry->span.begin || other.span.begin >= entry->span.end);
        });
        if (other_mention == nullptr && !table.empty()) {
            return leave_empty_table(*entry, table.size());
        }
        const bool is_item = entry->key.empty();
        erase(*entry);
        entry = is_item ? nullptr : last_entry(states_it);
    }
}

/// Cuts the entry's key short, after `depth` parts of its path.
void TomlText::leave_empty_table(const Entry& entry, std::size_t depth) {
    const TextSpan rest{entry.key[depth - entry.depth() - 1].end, entry.span.end};
    apply({{rest, entry.is_header ? "]" : " = {}"}});
}

void TomlText::erase(const Entry& entry) {
    const std::string& text = file_.text();
    std::vector<Splice> splices;
    TextSpan span = entry.span;
    if (entry.comma == past_blanks(text, span.end)) {
        span.end = *entry.comma + 1;
    } else if (entry.comma) {
        splices.push_back({{*entry.comma, *entry.comma + 1}, ""});
    } else if (entry.in_brackets) {
        const Entry* previous = last_entry(
            [&](const Entry& other) { return other.holder == entry.holder && &other < &entry; });
        if (previous != nullptr) {
            splices.push_back({{*previous->comma, *previous->comma + 1}, ""});
        }
    }

    const std::optional<std::size_t> line_start = start_of_line(span.begin);
    const std::size_t next = past_blanks(text, span.end);
    if (line_start && (next == text.size() || text[next] == '\n')) {
        span = {*line_start, std::min(next + 1, text.size())};
        // A table takes the blank line before it along, unless that parts its comments from others.
        const bool gap_before = span.begin >= 2 && text[span.begin - 2] == '\n';
        if (entry.is_header && gap_before && (span.end == text.size() || text[span.end] == '\n')) {
            --span.begin;
        }
    } else if (line_start || entry.comma) {
        span.end = next;
    } else {
        span.begin = before_blanks(text, span.begin);
    }
    splices.push_back({span, ""});
    apply(std::move(splices));
}

void TomlText::rename(const KeyPath& path, const std::string& key) {
    std::vector<Splice> splices;
    for (const Entry& entry : outline_.entries) {
        if (entry.is_within(path) && entry.depth() < path.size()) {
            splices.push_back({entry.key[path.size() - entry.depth() - 1], spell_key(key)});
        }
    }
    apply(std::move(splices));
}

void TomlText::apply(std::vector<Splice> splices) {
    std::vector<Splice> all;
    for (const TextSpan& comment : outline_.comments) {
        const auto covers = [&](const Splice& splice) {
            return splice.span.begin <= comment.begin && comment.end <= splice.span.end;
        };
        if (std::ranges::any_of(splices, covers)) {
            const Entry& statement = statement_around(comment.begin);
            const std::size_t at = *start_of_line(statement.span.begin);
            all.push_back({{at, at}, indent_of(statement) + written(comment) + "\n"});
        }
    }
    std::ranges::move(splices, std::back_inserter(all));
    std::ranges::stable_sort(all, {}, [](const Splice& splice) { return splice.span.begin; });
    for (const auto& splice : std::views::reverse(all)) {
        file_.replace(splice.span.begin, splice.span.end, splice.text);
    }
    document_ = parse_toml(file_.text(), name_);
    outline_ = TomlOutline(file_.text());
}

const TomlText::Entry* TomlText::entry_at(const KeyPath& path) const {
    return last_entry([&](const Entry& entry) { return entry.path == path; });
}

const TomlText::Entry& TomlText::statement_around(std::size_t at) const {
    return *last_entry(
        [&](const Entry& entry) { return !entry.in_brackets && entry.span.begin <= at; });
}

std::string TomlText::written(TextSpan span) const {
    return file_.text().substr(span.begin, span.end - span.begin);
}

std::optional<std::size_t> TomlText::start_of_line(std::size_t at) const {
    at = before_blanks(file_.text(), at);
    return at == 0 || file_.text()[at - 1] == '\n' ? std::optional(at) : std::nullopt;
}

std::optional<std::size_t> TomlText::end_of_line(std::size_t at) const {
    const std::string& text = file_.text();
    at = std::min(text.find_first_not_of(" \t,", at), text.size());
    if (at < text.size() && text[at] != '#' && text[at] != '\n') {
        return std::nullopt;
    }
    return std::min(text.find('\n', at), text.size());
}

std::string TomlText::indent_of(const Entry& entry) const {
    const std::size_t begin = entry.span.begin;
    return written({start_of_line(begin).value_or(begin), begin});
}

}  // namespace vkit
