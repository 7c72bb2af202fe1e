#pragma once

#include <functional>

#include "scenario/scenario.hpp"

namespace vkit::scenario {

/// Gives the text of an included file, or throws InputError.
using IncludeReader = std::function<std::string(const std::filesystem::path&)>;

/// Reads UTF-8 text into parts, one for each kit of each `kit` line. It opens no file: without a
/// reader, `include` is an error. Throws InputError, starting with `path` and the line.
std::vector<Part> parse_scenario(std::string_view text, const std::filesystem::path& path,
                                 const IncludeReader& read = {});

/// Reads a file, however an editor saved it, and parses it.
std::vector<Part> load_scenario(const std::filesystem::path& path);

}  // namespace vkit::scenario
