#include "scenario/meanings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "controllers/controller_spec.hpp"
#include "core/names.hpp"

namespace vkit::scenario {
namespace {

using PatternSpan = std::span<const std::int16_t>;

std::string byte_text(std::int16_t value) {
    return value == any_byte ? "??" : hex_number(value, 2);
}

/// Empty if the byte is only data.
std::string meaning_of_byte(int byte, Controller controller) {
    switch (byte) {
    case protocol::ready:
        return "ready";
    case protocol::acknowledged:
        return "acknowledged";
    case protocol::done:
        return "done";
    case protocol::refused:
        return "refused";
    default:
        break;
    }
    const ReportSpec* report = spec_of(controller).report_starting_with(byte);
    if (report == nullptr) {
        return "";
    }
    const auto index = std::ranges::find(report->codes, byte) - report->codes.begin();
    return fmt::format("switch {} {}", index + 1, report->verb);
}

/// What follows the first byte of a report. A raw address never begins with a digit, so only a
/// wildcard leaves its form to the setting.
std::string take_address(PatternSpan& bytes, bool ascii) {
    if (bytes.size() > 1 && bytes[1] != any_byte) {
        ascii = hex_value(low_byte(bytes[1])).has_value();
    }
    const std::size_t size = std::min<std::size_t>(ascii ? 5 : 3, bytes.size());
    std::string address;
    for (const std::int16_t value : bytes.subspan(1, size - 1)) {
        const bool digit = ascii && value != any_byte && hex_value(low_byte(value));
        address += digit ? std::string(1, static_cast<char>(value)) : byte_text(value);
    }
    bytes = bytes.subspan(size);
    return address.empty() ? "..." : address;
}

/// The data in a reply runs on to its 79 or 6E, whatever it looks like.
std::string take_data(PatternSpan& bytes, Controller controller, bool in_reply) {
    const auto ends_data = [&](std::int16_t value) {
        return in_reply ? value == protocol::done || value == protocol::refused
                        : !meaning_of_byte(value, controller).empty();
    };
    const PatternSpan data(bytes.begin(), std::find_if(bytes.begin() + 1, bytes.end(), ends_data));
    bytes = bytes.subspan(data.size());
    constexpr std::size_t longest_quoted = 20;
    const auto printable = [](std::int16_t c) { return c == any_byte || (c >= ' ' && c <= '~'); };
    if (data.size() > longest_quoted || !std::ranges::all_of(data, printable)) {
        return data.size() == 1 ? "a data byte" : fmt::format("{} data bytes", data.size());
    }
    std::string text;
    for (const std::int16_t value : data) {
        text += value == any_byte ? '?' : static_cast<char>(value);
    }
    return '"' + text + '"';
}

}  // namespace

std::string meaning_of(PatternSpan bytes, Controller controller, const Settings& settings) {
    constexpr std::size_t most_phrases = 6;
    std::vector<std::string> phrases;
    bool in_reply = false;
    while (!bytes.empty() && phrases.size() < most_phrases) {
        const int first = bytes.front();
        const ReportSpec* report = spec_of(controller).report_starting_with(first);
        std::string word = meaning_of_byte(first, controller);
        if (report != nullptr && report->has_address) {
            phrases.push_back(word + " " + take_address(bytes, settings.ascii_report_address));
        } else if (!word.empty()) {
            phrases.push_back(std::move(word));
            bytes = bytes.subspan(1);
        } else {
            phrases.push_back(take_data(bytes, controller, in_reply));
        }
        in_reply = first == protocol::acknowledged;
    }
    return join(phrases, ", ") + (bytes.empty() ? "" : ", ...");
}

std::string compare_bytes(const Pattern& expected, const Pattern& actual, std::size_t focus,
                          Controller controller, const Settings& settings) {
    constexpr std::size_t shown = 16;
    const std::size_t first = focus < shown || focus == no_focus ? 0 : focus - shown / 2;
    const std::string lead = first == 0 ? "" : "... ";
    const auto excerpt = [&](const Pattern& bytes) {
        std::string text = lead;
        for (std::size_t i = first; i < std::min(bytes.size(), first + shown); ++i) {
            text += byte_text(bytes[i]) + " ";
        }
        return bytes.empty() ? "nothing " : text + (bytes.size() > first + shown ? "... " : "");
    };
    const std::size_t width = std::max(excerpt(expected).size(), excerpt(actual).size());
    const auto line = [&](std::string_view label, const Pattern& bytes) {
        const std::string text = fmt::format("  {:<10}{:<{}}  {}", label, excerpt(bytes), width,
                                             meaning_of(bytes, controller, settings));
        return text.substr(0, text.find_last_not_of(' ') + 1) + "\n";
    };
    std::string lines = line("expected", expected) + line("actual", actual);
    if (focus < std::min(expected.size(), actual.size())) {
        lines += fmt::format("  {:<10}{:{}}^^\n", "", "", lead.size() + 3 * (focus - first));
    }
    return lines;
}

}  // namespace vkit::scenario
