#pragma once

#include <string>

namespace vkit {

/// A hash of the sources that the program shares with the player. The build writes this function.
const char* player_stamp();

/// The page that scripts/player built, with its slots still empty. It lies beside the program, or
/// where an install puts it. Throws InputError if there is none with this program's stamp.
std::string read_player();

}  // namespace vkit
