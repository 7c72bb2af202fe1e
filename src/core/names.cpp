#include "core/names.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace vkit {
namespace {

std::size_t edit_distance(std::string_view from, std::string_view to) {
    std::vector<std::size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char character : from) {
        std::size_t diagonal = row[0]++;
        for (std::size_t i = 1; i < row.size(); ++i) {
            const std::size_t replaced = diagonal + (character == to[i - 1] ? 0 : 1);
            diagonal = std::exchange(row[i], std::min({replaced, row[i] + 1, row[i - 1] + 1}));
        }
    }
    return row.back();
}

/// Turns each letter of the alphabet that starts at `from` into that of the one at `to`.
std::string with_letters(std::string_view text, char from, char to) {
    std::string result(text);
    for (char& character : result) {
        if (character >= from && character <= from + ('z' - 'a')) {
            character = static_cast<char>(character - from + to);
        }
    }
    return result;
}

}  // namespace

std::string lower_case(std::string_view text) {
    return with_letters(text, 'A', 'a');
}

std::string upper_case(std::string_view text) {
    return with_letters(text, 'a', 'A');
}

std::string join(const std::vector<std::string>& words, std::string_view separator) {
    std::string text;
    for (const std::string& word : words) {
        text += &word == words.data() ? "" : separator;
        text += word;
    }
    return text;
}

std::string list_choices(const std::vector<std::string>& choices) {
    if (choices.size() < 2) {
        return join(choices, "");
    }
    return join({choices.begin(), choices.end() - 1}, ", ") + " or " + choices.back();
}

std::string did_you_mean(std::string_view name, const std::vector<std::string>& known,
                         std::string otherwise) {
    // The distance is quadratic, and nobody mistypes a name this long.
    constexpr std::size_t longest_name = 64;
    if (name.size() > longest_name) {
        return otherwise;
    }
    std::size_t least = longest_name;
    std::string suggestion = std::move(otherwise);
    for (const std::string& candidate : known) {
        const std::size_t distance = edit_distance(lower_case(name), lower_case(candidate));
        const std::size_t length = std::max(name.size(), candidate.size());
        if (distance < least && distance <= std::max<std::size_t>(2, length / 3)) {
            least = distance;
            suggestion = "; did you mean '" + candidate + "'?";
        }
    }
    return suggestion;
}

}  // namespace vkit
