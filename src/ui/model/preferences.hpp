#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "ui/model/traffic_log.hpp"

namespace vkit::ui {

/// What the window remembers from one run to the next.
struct Preferences {
    static constexpr int min_panel_percent = 20;
    static constexpr int max_panel_percent = 80;
    static constexpr int min_zoom_percent = 70;
    static constexpr int max_zoom_percent = 300;

    /// Before the display's scale.
    int width = 1280;
    int height = 720;
    /// The panel's share of the window.
    int panel_percent = 48;
    bool tools_below = false;
    int zoom_percent = 100;
    bool muted = false;
    std::string tab = "Traffic";
    /// The search is not kept.
    TrafficFilter filter;

    bool operator==(const Preferences&) const = default;
};

/// vkit/window.conf in the user's config folder. Empty if the user has no such folder.
std::optional<std::filesystem::path> preferences_path();

/// A missing file, or a line that makes no sense, leaves the defaults. Throws InputError if the
/// file cannot be read or is of a later version.
Preferences load_preferences(const std::filesystem::path& path);

/// Throws Failure.
void save_preferences(const std::filesystem::path& path, const Preferences& preferences);

}  // namespace vkit::ui
