#pragma once

#include <filesystem>
#include <optional>
#include <string_view>
#include <vector>

#include "controllers/board.hpp"
#include "media/frame_sequence.hpp"

namespace vkit {

struct ScriptedPress {
    /// From 0.
    int index = 0;
    Time time{};
    Duration held = 200ms;
};

/// Reads SWITCH@TIME or SWITCH@TIME+HELD, as in "2@1.5s+300ms". Throws InputError.
ScriptedPress parse_press(std::string_view text, int switch_count);

/// What to shoot of a board. Times count from power-up.
struct FilmSpec {
    Time start{};
    Time end{};
    std::vector<ScriptedPress> presses;
    /// One switch alone, from 0.
    std::optional<int> index;
    /// Times the default scale, unless a width in pixels is given.
    float zoom = 1;
    std::optional<int> width;
    Rgba background = Background::dark;
};

/// The panel at the end of the spec.
Picture shoot_still(Board board, const FilmSpec& spec, Observer& observer);

/// The whole spec, as an animated GIF.
void shoot_film(Board board, const FilmSpec& spec, Observer& observer,
                const std::filesystem::path& path);

/// The same two of what a frame sequence holds. The take's times are the frame sequence's, and it
/// has no presses.
Picture shoot_still(const FrameSequence& sequence, const FilmSpec& spec);
void shoot_film(const FrameSequence& sequence, const FilmSpec& spec,
                const std::filesystem::path& path);

/// Throws InputError if the film's pictures would be too large.
void check_film_spec(const PanelLayout& layout, const FilmSpec& spec);

}  // namespace vkit
