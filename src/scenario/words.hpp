#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scenario/scenario.hpp"

namespace vkit::scenario {

/// `text` without blanks at either end.
std::string_view trimmed(std::string_view text);

/// Where the first `character` stands outside quotes, from `start` on, or text.size().
std::size_t find_unquoted(std::string_view text, char character, std::size_t start = 0);

/// `word` in quotes for a message, cut short if it is long.
std::string cite(std::string_view word);

/// Takes the words of one line, from the left. Everything throws InputError, with no location.
/// `what` names the thing that is wanted, as in "a switch number".
class Words {
public:
    /// Borrows `line`, which has no comment, and the name of the file that it stands in.
    Words(std::string_view line, const std::filesystem::path& file) : file_(&file) { hold(line); }

    bool empty() const { return rest_.empty(); }
    std::string_view peek() const { return next_; }

    std::string_view word(std::string_view what);
    /// Takes the next word if it is `keyword`, in either case.
    bool accept(std::string_view keyword);
    /// The index of the next word among `keywords`.
    std::size_t choice(const std::vector<std::string>& keywords);
    int number(std::string_view what, int min, int max, int base = 10);
    /// From 0.
    int switch_index();
    Duration duration();
    Colour colour();
    /// One word, or quoted text.
    std::string name();

    // These take all that is left.
    std::string_view rest();
    Pattern pattern();
    Bytes bytes();
    /// Made relative to the folder of the file.
    std::filesystem::path path();
    /// Blanks part them. A lone name may hold blanks without quotes, so the disk has a say.
    std::vector<std::filesystem::path> paths();

    /// Cuts the line at the first of `keywords`, and returns it from there on.
    Words cut_at(std::initializer_list<std::string_view> keywords);
    /// Refuses anything left over.
    void end() const;

private:
    void hold(std::string_view text);

    const std::filesystem::path* file_;
    std::string_view rest_;
    /// The first word of `rest_`.
    std::string_view next_;
};

}  // namespace vkit::scenario
