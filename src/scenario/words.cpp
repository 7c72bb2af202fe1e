#include "scenario/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/recorder_lines.hpp"
#include "core/error.hpp"
#include "core/names.hpp"
#include "core/strings.hpp"
#include "media/typed_path.hpp"

namespace vkit::scenario {
namespace {

constexpr int highest_switch_number = 16 * Settings::max_units;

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
        const std::size_t size = find_unquoted(word, "?", word.front() == '?' ? 1 : 0);
        const Bytes bytes = parse_bytes(word.substr(0, size));
        pattern.insert(pattern.end(), bytes.begin(), bytes.end());
        word.remove_prefix(size);
    }
}

void add_word(Pattern& pattern, std::string_view word) {
    const std::size_t star = find_unquoted(word, "*");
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
    constexpr std::string_view blanks = " \t\r";
    text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
    return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::size_t find_unquoted(std::string_view text, std::string_view characters, std::size_t start) {
    bool in_quotes = false;
    for (std::size_t i = start; i < text.size(); ++i) {
        if (text[i] == '"') {
            in_quotes = !in_quotes;
        } else if (in_quotes) {
            i += text[i] == '\\' ? 1 : 0;
        } else if (std::ranges::find(characters, text[i]) != characters.end()) {
            return i;
        }
    }
    return text.size();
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

std::string_view Words::word(const std::string& what) {
    if (empty()) {
        throw InputError(what + " is missing");
    }
    const std::string_view next = peek();
    rest_ = trimmed(rest_.substr(next.size()));
    return next;
}

bool Words::accept(std::string_view keyword) {
    const bool found = is_keyword(peek(), keyword);
    if (found) {
        word("");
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

int Words::number(const std::string& what, int min, int max, int base) {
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
    for (const auto& [name, colour] : recording::named_colours) {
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

std::filesystem::path Words::path(const std::filesystem::path& file) {
    constexpr std::size_t longest = 4096;
    std::string text(std::exchange(rest_, {}));
    if (text.size() >= 2 && text.front() == '"' && text.back() == '"') {
        text = text.substr(1, text.size() - 2);
    }
    if (text.empty() || text.size() > longest) {
        throw InputError(text.empty() ? "a file name is missing" : "the file name is too long");
    }
    return as_spelled_on_disk(file.parent_path() / typed_path(text));
}

Words Words::cut_at(const std::vector<std::string_view>& keywords) {
    Words tail = *this;
    const auto found = [&](std::string_view keyword) { return is_keyword(tail.peek(), keyword); };
    while (!tail.empty() && std::ranges::none_of(keywords, found)) {
        tail.word("");
    }
    rest_ = trimmed(rest_.substr(0, rest_.size() - tail.rest_.size()));
    return tail;
}

void Words::end() const {
    if (!empty()) {
        throw InputError("the step is complete before " + cite(rest_));
    }
}

}  // namespace vkit::scenario
