#pragma once

#include <vector>

#include "control/method.hpp"
#include "emulator/view.hpp"

namespace vkit {

// The parts of all_methods(), one for each file.
std::vector<Method> status_methods();
std::vector<Method> memory_methods();
std::vector<Method> time_methods();
std::vector<Method> wire_methods();
std::vector<Method> simulator_methods();
std::vector<Method> panel_methods();
std::vector<Method> wait_methods();
std::vector<Method> emulator_methods();
std::vector<Method> debug_methods();
std::vector<Method> edit_methods();
std::vector<Method> send_methods();

/// Red, green and blue, from 0 to 1.
Json colour_json(const Colour& colour);
Json text_or_null(const std::string& text);
Json playback_json(const std::optional<PlaybackStatus>& playback);

/// `path`. Throws InputError if the kit is using that file.
std::filesystem::path output_path(const Emulator& emulator, const Params& params);

/// `unit`, from 0. The first, if it was left out.
int unit_index(const Board& board, const Params& params);

/// `switch`, from 0. It counts on through the units, or within `unit` if that is given.
int switch_index(const Board& board, const Params& params);

}  // namespace vkit
