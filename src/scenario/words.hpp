#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scenario/scenario.hpp"

namespace vkit::scenario {

/// `text` without blanks at either end.
std::string_view trimmed(std::string_view text);

/// Where the first of `characters` stands outside quotes, from `start` on, or text.size().
std::size_t find_unquoted(std::string_view text, std::string_view characters,
                          std::size_t start = 0);

/// `word` in quotes for a message, cut short if it is long.
std::string cite(std::string_view word);

/// Takes the words of one line, from the left. Everything throws InputError, with no location.
/// `what` names the thing that is wanted, as in "a switch number".
class Words {
public:
    /// Borrows `line`, which has no comment.
    explicit Words(std::string_view line) : rest_(trimmed(line)) {}

    bool empty() const { return rest_.empty(); }
    std::string_view peek() const { return rest_.substr(0, find_unquoted(rest_, " \t")); }
    std::string_view rest() const { return rest_; }

    std::string_view word(const std::string& what);
    /// Takes the next word if it is `keyword`, in either case.
    bool accept(std::string_view keyword);
    /// The index of the next word among `keywords`.
    std::size_t choice(const std::vector<std::string>& keywords);
    int number(const std::string& what, int min, int max, int base = 10);
    /// From 0.
    int switch_index();
    Duration duration();
    Colour colour();
    /// One word, or quoted text.
    std::string name();

    // These take all that is left.
    Pattern pattern();
    Bytes bytes();
    /// Made relative to the folder of `file`.
    std::filesystem::path path(const std::filesystem::path& file);

    /// Cuts the line at the first of `keywords`, and returns it from there on.
    Words cut_at(const std::vector<std::string_view>& keywords);
    /// Refuses anything left over.
    void end() const;

private:
    std::string_view rest_;
};

}  // namespace vkit::scenario
