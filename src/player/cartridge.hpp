#pragma once

#include <map>
#include <string>

#include "controllers/board.hpp"

namespace vkit {

/// What a page plays: a kit with its settings and memory, and the project's names for addresses.
struct Cartridge {
    Board board;
    std::map<int, std::string> screen_names;
};

/// The bytes need no version: they travel in one file with the player that reads them.
Bytes pack(const Cartridge& cartridge);

/// The board has just been powered up. Throws InputError.
Cartridge unpack_cartridge(ByteSpan bytes);

}  // namespace vkit
