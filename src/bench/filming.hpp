#pragma once

#include <filesystem>
#include <string_view>

#include "media/film.hpp"

namespace vkit {

/// "dark", "light", "transparent", "black", or a colour as a project writes it. Throws InputError.
Rgba parse_ground(std::string_view text);

/// A GIF of a running kit, between its start and its stop. Nothing is drawn until save().
struct Filming {
    Reel reel;
    /// Its size and ground.
    Take look;
    std::filesystem::path path;

    /// Returns its length. Throws Failure.
    Duration save() const;
};

}  // namespace vkit
