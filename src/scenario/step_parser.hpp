#pragma once

#include "scenario/words.hpp"

namespace vkit::scenario {

std::vector<std::string> step_keywords();

/// Reads the rest of a step's line in `file`. An inline screen comes back with no rows yet. Empty
/// if `keyword` starts no step. Throws InputError, with no location.
std::optional<Step> parse_step(std::string_view keyword, Words& words,
                               const std::filesystem::path& file);

}  // namespace vkit::scenario
