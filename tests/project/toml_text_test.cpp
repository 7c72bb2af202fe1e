#include "project/edit/toml_text.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>

#include "media/files.hpp"
#include "project/edit/toml_writing.hpp"
#include "support/property.hpp"

namespace vkit::test {
namespace {

std::string text_in(const TomlText& toml) {
    const Bytes content = toml.content();
    return {content.begin(), content.end()};
}

template <class Edit>
std::string after_edit(const std::string& text, const Edit& edit) {
    TomlText toml(bytes_of(text), "p.toml");
    edit(toml);
    return text_in(toml);
}

std::string after_set(const std::string& text, const KeyPath& path, const std::string& value) {
    return after_edit(
        text, [&](TomlText& toml) { toml.set(path, parse_toml("v=" + value, "").children[0]); });
}

std::string after_removal(const std::string& text, const KeyPath& path) {
    return after_edit(text, [&](TomlText& toml) { toml.remove(path); });
}

TEST(TomlText, AValueChangesInPlaceAndInItsOwnStyle) {
    EXPECT_EQ(after_set("'ü'  =  'ä'  # why", {"ü"}, R"("b")"), "'ü'  =  'b'  # why");
    EXPECT_EQ(after_set("a = 'x'", {"a"}, R"("it's")"), R"(a = "it's")");
    EXPECT_EQ(after_set("a = 0x0010\n", {"a"}, "32"), "a = 0x0020\n");
    EXPECT_EQ(after_set("a = 1_000\n", {"a"}, "1000"), "a = 1_000\n");
    EXPECT_EQ(after_set("a = '''\n#.\n'''\n", {"a"}, R"(".#\n##\n")"), "a = '''\n.#\n##\n'''\n");
}

TEST(TomlText, AValueOfAnyKindEndsWhereItShould) {
    for (const std::string value : {"1979-05-27 07:32:00", "+1_0.5e3", "true", "''", R"("\\")",
                                    R"("""a\"""""")", "'''#]'''''"}) {
        EXPECT_EQ(after_set("a = " + value, {"a"}, "7"), "a = 7");
        EXPECT_EQ(after_set("a = " + value + " \t# c", {"a"}, "7"), "a = 7 \t# c");
        EXPECT_EQ(after_set("a = [" + value + " ]", {"a", "0"}, "7"), "a = [7 ]");
    }
}

TEST(TomlText, ANewKeyIsWrittenLikeItsNeighbours) {
    const KeyPath path{"s", "a", "y"};
    EXPECT_EQ(after_set("[s.a]\n  x = 1 # one\n\n# b\n[s.b]\n", path, "2"),
              "[s.a]\n  x = 1 # one\n  y = 2\n\n# b\n[s.b]\n");
    EXPECT_EQ(after_set("s . 'a'.x = 1", path, "2"), "s . 'a'.x = 1\ns . 'a'.y = 2");
    EXPECT_EQ(after_set("[s]\na = { x = 1 }\n", path, "2"), "[s]\na = { x = 1, y = 2 }\n");
    EXPECT_EQ(after_set("[s.a.x]\n", path, "2"), "[s.a]\ny = 2\n[s.a.x]\n");
}

TEST(TomlText, AListKeepsItsLinesAndTheirComments) {
    const std::string list = "a = [\n  1, # one\n  2 # two\n]\n";
    EXPECT_EQ(after_set(list, {"a"}, "[1, 2, 3]"), "a = [\n  1, # one\n  2, # two\n  3\n]\n");
    EXPECT_EQ(after_set(list, {"a"}, "[0, 1, 2]"), "a = [\n  0,\n  1, # one\n  2 # two\n]\n");
    EXPECT_EQ(after_set(list, {"a"}, "7"), "# one\n# two\na = 7\n");
    EXPECT_EQ(after_edit(list, [](TomlText& toml) { toml.move_item({"a"}, 0, 1); }),
              "a = [\n  2, # two\n  1 # one\n]\n");
}

TEST(TomlText, ARemovalLeavesCommentsAndTheTableAroundIt) {
    EXPECT_EQ(after_removal("a = 1 # why\nb = 2\n", {"a"}), "# why\nb = 2\n");
    EXPECT_EQ(after_removal("t = { a = 1, b = 2 }", {"t", "b"}), "t = { a = 1 }");
    EXPECT_EQ(after_removal("s.a.x = 1\n", {"s", "a", "x"}), "s.a = {}\n");
    EXPECT_EQ(after_removal("[a]\nx = 1\n\n[b]\nx = 1\n\n[c]\n", {"b"}), "[a]\nx = 1\n\n[c]\n");
}

TEST(TomlText, LineEndingsAndEncodingStay) {
    using namespace std::string_literals;
    EXPECT_EQ(after_set("\xEF\xBB\xBF"s + "a=1\nb=2\r\n", {"c"}, "3"),
              "\xEF\xBB\xBF"s + "a=1\nb=2\r\nc = 3\r\n");
    EXPECT_EQ(after_set("\xFF\xFEx\0=\0'\0'\0\r\0"s, {"x"}, "'ü'"),
              "\xFF\xFEx\0=\0'\0\xFC\0'\0\r\0"s);
    EXPECT_EQ(after_set("\0x\0=\0'\0'"s, {"x"}, "'ü'"), "\0x\0=\0'\0\xFC\0'"s);
}

template <class Choices>
auto one_of(const Choices& choices) {
    return *std::next(choices.begin(), pick(0, static_cast<int>(choices.size()) - 1));
}

std::string any_word() {
    return one_of(std::array<std::string, 12>{"a", "b", "1", "on_press", "Tür", "a.b", "", "it's",
                                              "x # y", "\"]}", "😀\n\\", "two\nlines\n"});
}

TomlValue any_value(int depth) {
    const int kind = pick(0, depth > 0 ? 6 : 2);
    if (kind < 3) {
        return kind == 0   ? toml_number(pick(-2, 300) / 2.0)
               : kind == 1 ? toml_boolean(pick(0, 1) == 1)
                           : toml_string(any_word());
    }
    TomlValue value = kind == 3 ? toml_list({}) : toml_table();
    for (int count = pick(0, 3); count > 0; --count) {
        if (const std::string key = any_word(); value.find(key) == nullptr) {
            value.children.push_back(keyed(key, any_value(depth - 1)));
        }
    }
    return value;
}

/// Writes a document in any of the ways that TOML allows. Each comment has a number.
class Scribe {
public:
    std::string document(const TomlValue& table, const std::string& header = "") {
        std::string lines;
        std::string sections;
        for (const TomlValue& entry : table.children) {
            if (entry.kind == TomlValue::Kind::table && pick(0, 1) == 0) {
                sections += document(entry, (header.empty() ? "" : header + ".") + key(entry.key));
                continue;
            }
            for (const std::string& pair : pairs(entry)) {
                lines += gap() + pair + line_end();
            }
        }
        if (header.empty() || (lines.empty() && !sections.empty() && pick(0, 1) == 0)) {
            return lines + sections;
        }
        const std::string own = gap() + "[" + header + "]" + line_end() + lines;
        return pick(0, 3) == 0 ? sections + own : own + sections;
    }

    int comments = 0;

private:
    static std::string gap() { return one_of(std::array<std::string, 4>{"", "", " ", "\t "}); }
    static std::string key(const std::string& name) {
        const char* like = pick(0, 1) == 0 ? "'" : "";
        return gap() + (pick(0, 1) == 0 ? spell_key(name) : spell_value(toml_string(name), like)) +
               gap();
    }
    std::string line_end() {
        const std::string comment =
            pick(0, 2) == 0 ? "# [é'\", <" + std::to_string(comments++) + ">" : "";
        return gap() + comment + "\n" + (pick(0, 4) == 0 ? line_end() : "");
    }
    std::string list_gap() { return pick(0, 2) == 0 ? line_end() + gap() : gap(); }

    std::vector<std::string> pairs(const TomlValue& entry) {
        if (entry.kind != TomlValue::Kind::table || entry.children.empty() || pick(0, 1) == 0) {
            return {key(entry.key) + "=" + gap() + value(entry)};
        }
        std::vector<std::string> dotted;
        for (const TomlValue& child : entry.children) {
            for (const std::string& pair : pairs(child)) {
                dotted.push_back(key(entry.key) + "." + pair);
            }
        }
        return dotted;
    }

    std::string value(const TomlValue& given) {
        std::string inside;
        if (given.kind == TomlValue::Kind::list) {
            for (const TomlValue& item : given.children) {
                const bool comma = &item != &given.children.back() || pick(0, 1) == 0;
                inside += list_gap() + value(item) + (comma ? list_gap() + "," : "");
            }
            return "[" + inside + list_gap() + "]";
        }
        if (given.kind == TomlValue::Kind::table) {
            for (const TomlValue& entry : given.children) {
                for (const std::string& pair : pairs(entry)) {
                    inside += (inside.empty() ? "" : ",") + pair + gap();
                }
            }
            return "{" + inside + gap() + "}";
        }
        return spell_value(given, one_of(std::array{"", "'", "'''", R"(""")", "0x00"}));
    }
};

/// Makes one edit to the text and the same to `model`, and returns the top-level key concerned.
std::string edit_both(TomlText& toml, TomlValue& model) {
    KeyPath path;
    TomlValue* outer = &model;
    const auto key_of = [&](int index) {
        return outer->kind == TomlValue::Kind::list ? std::to_string(index)
                                                    : outer->children[index].key;
    };
    const auto any_index = [&] { return pick(0, static_cast<int>(outer->children.size()) - 1); };
    while (!outer->children.empty() && pick(0, 3) > 0) {
        const int index = any_index();
        if (outer->children[index].kind < TomlValue::Kind::list) {
            break;
        }
        path.push_back(key_of(index));
        outer = &outer->children[index];
    }
    std::vector<TomlValue>& children = outer->children;
    const bool is_list = outer->kind == TomlValue::Kind::list;
    const std::string fresh = "new " + std::to_string(pick(0, 1'000'000));
    const int index = children.empty() ? 0 : any_index();
    const KeyPath chosen = path / (children.empty() ? fresh : key_of(index));
    const TomlValue value = any_value(2);
    switch (children.empty() ? 0 : pick(0, 3)) {
    case 0:
        if (is_list) {
            const int place = pick(0, static_cast<int>(children.size()));
            toml.insert_item(path, place, value);
            children.insert(children.begin() + place, value);
        } else {
            if (!path.empty() && value.kind == TomlValue::Kind::table) {
                toml.add_table(path / fresh);
            }
            toml.set(path / fresh, value);
            children.push_back(keyed(fresh, value));
        }
        break;
    case 1:
        toml.set(chosen, value);
        children[index] = keyed(children[index].key, value);
        break;
    case 2:
        toml.remove(chosen);
        children.erase(children.begin() + index);
        break;
    default:
        if (const int to = any_index(); is_list) {
            toml.move_item(path, index, to);
            const TomlValue moved = children[index];
            children.erase(children.begin() + index);
            children.insert(children.begin() + to, moved);
        } else {
            toml.rename(chosen, fresh);
            children[index].key = fresh;
        }
    }
    return chosen.front();
}

/// The statements, as written, that have nothing to do with this top-level key.
std::vector<std::string> statements_beside(const TomlText& toml, const std::string& key) {
    const std::string text = decode_text(toml.content(), "");
    std::vector<std::string> statements;
    for (const TomlOutline::Entry& entry : TomlOutline(text).entries) {
        if (entry.path[0] != key && !entry.path[0].starts_with("new ")) {
            statements.push_back(text.substr(entry.span.begin, entry.span.end - entry.span.begin));
        }
    }
    return statements;
}

TEST(TomlText, AnyEditOfAnyLayoutChangesWhatItShouldAndNoMore) {
    check_property(400, [] {
        TomlValue model = toml_table();
        for (const char* key : {"screen", "a", "start"}) {
            model.children.push_back(keyed(key, any_value(3)));
        }
        Scribe scribe;
        std::string text = scribe.document(model);
        const bool windows = pick(0, 1) == 1;
        if (!windows && pick(0, 1) == 1) {
            text.pop_back();
        }
        for (std::size_t at = 0; windows && (at = text.find('\n', at)) != text.npos; at += 2) {
            text.insert(at, "\r");
        }
        RC_LOG() << text;
        TomlText toml(bytes_of(text), "p.toml");
        RC_ASSERT(text_in(toml) == text);

        for (int edits = 0; edits < 4; ++edits) {
            const TomlText before = toml;
            const std::string key = edit_both(toml, model);
            const std::string now = text_in(toml);
            RC_LOG() << "\n-----\n" << now;
            RC_ASSERT(same_value(TomlText(bytes_of(now), "p.toml").document(), model));
            RC_ASSERT(statements_beside(toml, key) == statements_beside(before, key));
            for (int comment = 0; comment < scribe.comments; ++comment) {
                RC_ASSERT(now.find("# [é'\", <" + std::to_string(comment) + ">") != now.npos);
            }
            if (text_in(before).find('\n') != now.npos) {
                RC_ASSERT(std::ranges::count(now, '\r') ==
                          (windows ? std::ranges::count(now, '\n') : 0));
            }
        }
    });
}

}  // namespace
}  // namespace vkit::test
