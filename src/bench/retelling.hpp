#pragma once

#include <filesystem>

#include "bench/chronicle.hpp"

namespace vkit {

/// Runs a story again, and writes it as a test for a person to review. It needs no bench, so any
/// thread may do it. Gives the number of lines. Throws InputError and Failure.
std::size_t save_as_scenario(const Chronicle::Story& story, const std::filesystem::path& path);

}  // namespace vkit
