#include "devices/spi_input.hpp"

#include <algorithm>
#include <charconv>

#include "core/error.hpp"

namespace vkit {
namespace {

PinChange parse_pin_change(std::string_view word, Duration earliest) {
    constexpr Duration latest = 1h;
    constexpr std::size_t longest_quote = 40;
    const auto refusal = [&](const char* why) {
        return InputError("the pin change '" + std::string(word.substr(0, longest_quote)) + "' " +
                          why);
    };
    std::int64_t after = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), after);
    const std::string_view levels = word.substr(end - word.data());
    if (error != std::errc() || levels.size() != 4 || levels[0] != ':' ||
        levels.find_first_not_of("01-", 1) != std::string_view::npos) {
        throw refusal("is not nanoseconds, a colon, and 0, 1 or - for each of SS, SCK and SDI");
    }
    if (Duration(after) < earliest || Duration(after) > latest) {
        throw refusal("must come no sooner than the one before it, and within an hour");
    }
    const auto level = [](char sign) {
        return sign == '-' ? std::nullopt : std::optional(sign == '1');
    };
    return {Duration(after), level(levels[1]), level(levels[2]), level(levels[3])};
}

}  // namespace

PinChanges parse_pin_changes(std::string_view text) {
    PinChanges pins;
    const auto is_blank = [](char c) { return c == ' ' || c == '\t'; };
    Duration earliest{};
    for (auto start = std::ranges::find_if_not(text, is_blank); start != text.end();) {
        const auto end = std::find_if(start, text.end(), is_blank);
        const std::string_view word = text.substr(start - text.begin(), end - start);
        earliest = pins.changes.emplace_back(parse_pin_change(word, earliest)).after;
        start = std::find_if_not(end, text.end(), is_blank);
    }
    if (pins.changes.empty()) {
        throw InputError("no pin change is given; 0:0-- would take SS low at once");
    }
    return pins;
}

std::string format_pin_changes(const PinChanges& pins) {
    std::string text;
    for (const PinChange& change : pins.changes) {
        text += (text.empty() ? "" : " ") + std::to_string(change.after.count()) + ':';
        for (const std::optional<bool> level : {change.select, change.clock, change.data}) {
            text += !level ? '-' : *level ? '1' : '0';
        }
    }
    return text;
}

}  // namespace vkit
