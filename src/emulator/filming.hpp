#pragma once

#include <filesystem>
#include <string_view>

#include "media/film.hpp"

namespace vkit {

/// "dark", "light", "transparent", "black", or a colour as a project writes it. Throws InputError.
Rgba parse_background(std::string_view text);

/// A GIF of a running kit, between its start and its stop. Nothing is drawn until save().
struct Filming {
    FrameSequence sequence;
    /// Its size and background.
    FilmSpec look;
    std::filesystem::path path;

    /// Returns its length. Throws Failure.
    Duration save() const;
};

}  // namespace vkit
