#pragma once

#include "scenario/words.hpp"

namespace vkit::scenario {

std::vector<std::string> step_keywords();

/// Reads what follows a step's keyword. An inline screen comes back with no rows yet. Empty if
/// `keyword` starts no step. Throws InputError, with no location.
std::optional<Step::Body> parse_step(std::string_view keyword, Words& words);

}  // namespace vkit::scenario
