#pragma once

#include <filesystem>
#include <optional>
#include <string_view>
#include <vector>

#include "controllers/board.hpp"
#include "media/reel.hpp"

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
struct Take {
    Time start{};
    Time end{};
    std::vector<ScriptedPress> presses;
    /// One switch alone, from 0.
    std::optional<int> index;
    /// Times the default scale, unless a width in pixels is given.
    float zoom = 1;
    std::optional<int> width;
    Rgba ground = Ground::dark;
};

/// The panel at the end of the take.
Picture shoot_still(Board board, const Take& take, Observer& observer);

/// The whole take, as an animated GIF.
void shoot_film(Board board, const Take& take, Observer& observer,
                const std::filesystem::path& path);

/// The same two of what a reel holds. The take's times are the reel's, and it has no presses.
Picture shoot_still(const Reel& reel, const Take& take);
void shoot_film(const Reel& reel, const Take& take, const std::filesystem::path& path);

/// Throws InputError if the take's pictures would be too large.
void check_take(const PanelLayout& layout, const Take& take);

}  // namespace vkit
