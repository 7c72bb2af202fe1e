#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/bitmap.hpp"
#include "project/backlight.hpp"
#include "project/project.hpp"

// What a TOML file or a folder asks for, checked but not yet given addresses.
namespace vkit {

/// A value, with the place that states it.
template <class Value>
struct Stated {
    Value value{};
    std::string origin;
};

struct FrameDesign {
    Bitmap bitmap;
    int milliseconds = 0;
    BacklightCodes backlight;
};

/// From a switch, counted from 0, to an index into Design::screens.
using Targets = std::map<int, std::size_t>;

/// What a key sends to the host.
struct KeyStrings {
    Bytes press;
    Bytes release;
    bool repeat = false;
};

struct ScreenDesign {
    std::string name;
    std::string origin;
    std::vector<FrameDesign> frames;
    /// False for a still screen that runs no timer.
    bool timed = false;
    Targets on_press;
    Targets on_end;
    std::optional<int> address;
    KeyStrings strings;
    /// -1, 0 or 1.
    int brightness_step = 0;
    /// The user did not write it: it is for the switches that `start` leaves out.
    bool is_filler = false;
};

/// Bytes for one address. A part that is empty is not sent.
struct RawPage {
    int address = 0;
    std::string name;
    std::string origin;
    Bytes image;
    /// Without any leading address.
    Bytes block;
    /// What is stored with the image, after it.
    Bytes codes;
};

/// For a controller that stores settings.
struct SettingsDesign {
    int switches_in_use(const Kit& kit) const {
        return switches.value_or(static_cast<int>(kit.parts.size()));
    }

    std::optional<int> switches;
    std::optional<Stated<int>> animation_ms;
    std::optional<Stated<std::pair<int, int>>> blink_ms;
    std::optional<Stated<int>> repeat_ms;
    std::optional<Stated<int>> host_timeout_ms;
    std::optional<BacklightCodes> pressed_backlight;
    std::optional<int> unit_id;
    std::optional<int> baud;
    std::map<int, KeyStrings> switch_strings;
    /// Of the flags: the bits that the project states, and their values.
    unsigned flags_stated = 0;
    unsigned flags = 0;
};

struct Design {
    std::string origin;
    std::vector<ScreenDesign> screens;
    /// Every switch has an entry, unless there are no screens.
    Targets start;
    /// Brightness or contrast.
    std::optional<int> level;
    std::vector<RawPage> raw_pages;
    std::vector<HostCommand> commands;
    SettingsDesign settings;
};

}  // namespace vkit
