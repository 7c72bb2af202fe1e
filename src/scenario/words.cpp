#include "scenario/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/error.hpp"
#include "core/names.hpp"
#include "core/strings.hpp"
#include "emulator/recorder_lines.hpp"
#include "media/typed_path.hpp"

namespace vkit::scenario {
namespace {

constexpr int highest_switch_number = 16 * Settings::max_units;

template <class Predicate>
std::size_t find_unquoted_if(std::string_view text, Predicate is_wanted, std::size_t start = 0) {
    bool in_quotes = false;
    for (std::size_t i = start; i < text.size(); ++i) {
        if (text[i] == '"') {
            in_quotes = !in_quotes;
        } else if (in_quotes) {
            i += text[i] == '\\' ? 1 : 0;
        } else if (is_wanted(text[i])) {
            return i;
        }
    }
    return text.size();
}

bool is_keyword(std::string_view word, std::string_view keyword) {
    return word.size() == keyword.size() && lower_case(word) == keyword;
}

void add_unrepeated(Pattern& pattern, std::string_view word) {
    while (!word.empty()) {
        if (word.starts_with("??")) {
            pattern.push_back(any_byte);
            word.remove_prefix(2);
            continue;
        }
        const std::size_t size = find_unquoted(word, '?', word.front() == '?' ? 1 : 0);
        const Bytes bytes = parse_bytes(word.substr(0, size));
        pattern.insert(pattern.end(), bytes.begin(), bytes.end());
        word.remove_prefix(size);
    }
}

void add_word(Pattern& pattern, std::string_view word) {
    const std::size_t star = find_unquoted(word, '*');
    const std::size_t start = pattern.size();
    add_unrepeated(pattern, word.substr(0, star));
    if (star == word.size()) {
        return;
    }
    const std::size_t size = pattern.size() - start;
    const auto count = parse_number<std::uint32_t>(word.substr(star + 1));
    if (!count || size == 0) {
        throw InputError("* stands between bytes and a count, with no blanks, as in 00*16");
    }
    if (start + size * *count > limit::line_size) {
        throw InputError(fmt::format("a step has at most {} bytes", limit::line_size));
    }
    pattern.resize(start + size * *count);
    for (std::size_t i = start + size; i < pattern.size(); ++i) {
        pattern[i] = pattern[i - size];
    }
}

}  // namespace

std::string_view trimmed(std::string_view text) {
    const auto is_blank = [](char c) { return c == ' ' || c == '\t' || c == '\r'; };
    const auto end = std::find_if_not(text.rbegin(), text.rend(), is_blank).base();
    return {std::find_if_not(text.begin(), end, is_blank), end};
}

std::size_t find_unquoted(std::string_view text, char character, std::size_t start) {
    return find_unquoted_if(text, [&](char c) { return c == character; }, start);
}

std::string cite(std::string_view word) {
    constexpr std::size_t longest = 40;
    // What cannot be seen, such as a no-break space, is the likeliest cause, so it is spelt out.
    std::string text;
    for (const Byte byte : bytes_of(word.substr(0, longest))) {
        text += byte >= ' ' && byte <= '~' ? std::string(1, static_cast<char>(byte))
                                           : "\\x" + hex_number(byte, 2);
    }
    return "'" + text + (word.size() > longest ? "...'" : "'");
}

void Words::hold(std::string_view text) {
    rest_ = trimmed(text);
    next_ = rest_.substr(0, find_unquoted_if(rest_, [](char c) { return c == ' ' || c == '\t'; }));
}

std::string_view Words::word(std::string_view what) {
    if (empty()) {
        throw InputError(fmt::format("{} is missing", what));
    }
    const std::string_view taken = next_;
    hold(rest_.substr(taken.size()));
    return taken;
}

bool Words::accept(std::string_view keyword) {
    const bool found = is_keyword(next_, keyword);
    if (found) {
        word(keyword);
    }
    return found;
}

std::size_t Words::choice(const std::vector<std::string>& keywords) {
    for (std::size_t i = 0; i < keywords.size(); ++i) {
        if (accept(keywords[i])) {
            return i;
        }
    }
    const std::string wanted = list_choices(keywords);
    throw InputError(fmt::format("expected {}, not {}", wanted, cite(word(wanted))));
}

int Words::number(std::string_view what, int min, int max, int base) {
    const std::string_view text = word(what);
    const auto value = parse_number<int>(text, base);
    if (!value || *value < min || *value > max) {
        const std::string range =
            base == 10 ? fmt::format("{} to {}", min, max) : fmt::format("{:X} to {:X}", min, max);
        throw InputError(fmt::format("expected {} from {}, not {}", what, range, cite(text)));
    }
    return *value;
}

int Words::switch_index() {
    return number("a switch number", 1, highest_switch_number) - 1;
}

Duration Words::duration() {
    constexpr std::size_t longest = 40;
    const std::string_view text = word("a duration");
    if (text.size() > longest) {
        throw InputError(cite(text) + " is no duration");
    }
    return parse_duration(lower_case(text));
}

Colour Words::colour() {
    std::vector<std::string> names;
    for (const auto& [name, colour] : recording::colour_words) {
        if (accept(name)) {
            return colour;
        }
        names.emplace_back(name);
    }
    std::array<float, 3> channels{};
    for (float& channel : channels) {
        const std::string_view text = word("a colour, or part of one,");
        channel = parse_number<float>(text).value_or(-1);
        if (std::isnan(channel) || channel < 0 || channel > 1) {
            throw InputError(fmt::format("a colour is {}, or three numbers from 0 to 1, not {}{}",
                                         join(names, ", "), cite(text), did_you_mean(text, names)));
        }
    }
    return {channels[0], channels[1], channels[2]};
}

std::string Words::name() {
    const std::string_view text = word("a name");
    if (!text.starts_with('"')) {
        return std::string(text);
    }
    const Bytes bytes = parse_bytes(text);
    return {bytes.begin(), bytes.end()};
}

std::string_view Words::rest() {
    next_ = {};
    return std::exchange(rest_, {});
}

Pattern Words::pattern() {
    Pattern pattern;
    while (!empty()) {
        const std::string_view text = word("");
        try {
            add_word(pattern, text);
        } catch (const InputError& error) {
            throw InputError(fmt::format("in {}: {}", cite(text), error.what()));
        }
    }
    if (pattern.empty()) {
        throw InputError("the bytes are missing");
    }
    return pattern;
}

Bytes Words::bytes() {
    const Pattern values = pattern();
    if (std::ranges::count(values, any_byte) != 0) {
        throw InputError("?? stands for any byte, so only expect and skip to can have it");
    }
    Bytes bytes(values.size());
    std::ranges::transform(values, bytes.begin(), low_byte<std::int16_t>);
    return bytes;
}

std::filesystem::path Words::path() {
    constexpr std::size_t longest = 4096;
    std::string text(rest());
    if (text.size() >= 2 && text.front() == '"' && text.back() == '"') {
        text = text.substr(1, text.size() - 2);
    }
    if (text.empty() || text.size() > longest) {
        throw InputError(text.empty() ? "a file name is missing" : "the file name is too long");
    }
    return as_spelled_on_disk(file_->parent_path() / typed_path(text));
}

std::vector<std::filesystem::path> Words::paths() {
    Words names = *this;
    const std::filesystem::path whole = path();
    const bool quoted = names.peek().starts_with('"');
    std::vector<std::filesystem::path> each;
    while (!names.empty()) {
        each.push_back(Words(names.word(""), *file_).path());
    }
    std::error_code ignored;
    const bool several = !exists(whole, ignored) && (quoted || exists(each.front(), ignored));
    return several ? each : std::vector{whole};
}

Words Words::cut_at(std::initializer_list<std::string_view> keywords) {
    Words tail = *this;
    const auto found = [&](std::string_view keyword) { return is_keyword(tail.peek(), keyword); };
    while (!tail.empty() && std::ranges::none_of(keywords, found)) {
        tail.word("");
    }
    hold(rest_.substr(0, rest_.size() - tail.rest_.size()));
    return tail;
}

void Words::end() const {
    if (!empty()) {
        throw InputError("the step is complete before " + cite(rest_));
    }
}

}  // namespace vkit::scenario
