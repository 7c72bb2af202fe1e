#pragma once

#include <filesystem>

#include "emulator/playback.hpp"

namespace vkit::scenario {

/// Runs a scenario as `vkit test` does, up to its first failure, and notes the cues with which a
/// emulator can play it. `pictures` is as in RunContext. Throws InputError.
CueSheet cue_sheet_of(const std::filesystem::path& file, const std::filesystem::path& pictures);

}  // namespace vkit::scenario
