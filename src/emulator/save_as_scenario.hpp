#pragma once

#include <filesystem>

#include "emulator/input_history.hpp"

namespace vkit {

/// Runs an excerpt again, and writes it as a test for a person to review. It needs no emulator, so
/// any thread may do it. Gives the number of lines. Throws InputError and Failure.
std::size_t save_as_scenario(const InputHistory::Excerpt& excerpt,
                             const std::filesystem::path& path);

}  // namespace vkit
