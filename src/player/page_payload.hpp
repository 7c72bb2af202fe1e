#pragma once

#include <map>
#include <string>

#include "controllers/board.hpp"

namespace vkit {

/// What a page plays: a kit with its settings and memory, and the project's names for addresses.
struct PagePayload {
    Board board;
    std::map<int, std::string> screen_names;
};

/// The bytes need no version: they travel in one file with the player that reads them.
Bytes pack(const PagePayload& payload);

/// The board has just been powered up. Throws InputError.
PagePayload unpack_payload(ByteSpan bytes);

}  // namespace vkit
