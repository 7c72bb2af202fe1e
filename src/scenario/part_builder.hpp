#pragma once

#include <set>

#include "scenario/words.hpp"

namespace vkit::scenario {

/// Makes a Part of its lines, once comments, definitions and includes have been dealt with.
/// Everything throws InputError, with no location.
class PartBuilder {
public:
    explicit PartBuilder(Part empty) : part(std::move(empty)) {}

    /// Returns how many bytes the line stands for, which can far exceed its length.
    std::size_t add_line(Words words, const Location& where);

    /// While an inline screen is open, lines go to add_row() as they stand.
    bool wants_rows() const { return wants_rows_; }
    void add_row(std::string_view line);

    /// The start of the innermost repeat or inline screen that has no `end` yet.
    std::optional<Location> open_block() const;

    Part part;

private:
    struct OpenRepeat {
        Location where;
        /// How often its steps run, outer repeats counted.
        std::int64_t runs = 1;
    };

    void add_setup(const std::string& keyword, Words& words, const Location& where);
    void add_step(Step step);

    bool wants_rows_ = false;
    std::vector<OpenRepeat> repeats_;
    std::int64_t steps_run_ = 0;
    std::set<std::string> snapshots_;
};

}  // namespace vkit::scenario
