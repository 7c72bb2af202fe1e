#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "checks/screen_difference.hpp"
#include "rig/rig.hpp"

// A scenario file, parsed. docs/scenarios.md defines the format.
namespace vkit::scenario {

/// The newest. Versions differ only in the codes that `warning none` counts.
inline constexpr int format_version = 2;

namespace limit {
/// Over a whole file, with its includes, definitions and repeated bytes written out.
inline constexpr std::size_t text_size = std::size_t{256} << 20;
inline constexpr std::size_t lines = 10'000'000;
inline constexpr std::size_t parts = 10'000;
/// A line's characters, and a step's bytes.
inline constexpr std::size_t line_size = std::size_t{4} << 20;
inline constexpr std::size_t skip_pattern = 1024;
inline constexpr std::size_t nesting = 16;
inline constexpr std::int64_t steps_run = 100'000'000;
inline constexpr std::size_t unread = std::size_t{4} << 20;
inline constexpr std::size_t unsent = std::size_t{64} << 20;
}  // namespace limit

struct Location {
    /// An index into Part::files.
    int file = 0;
    int line = 0;
    /// The line of the scenario itself: in an included file, that of the outermost `include`.
    int top_line = 0;
    /// What the latest `version` line says, in this file or else in those that include it.
    int version = 1;
};

/// Byte values, or any_byte.
using Pattern = std::vector<std::int16_t>;
inline constexpr std::int16_t any_byte = -1;

inline bool fits(std::int16_t wanted, Byte byte) {
    return wanted == any_byte || wanted == byte;
}

namespace step {

struct Inject {
    std::string spec;
};
struct Wait {
    Duration time{};
};
struct At {
    Time time{};
};
struct Discard {};
struct Snapshot {
    std::string name;
};
struct Restore {
    std::string name;
};
struct Repeat {
    int count = 0;
};
struct EndRepeat {};

struct Expect {
    Pattern pattern;
};
struct SkipTo {
    Pattern pattern;
};
struct Silence {
    Duration time{};
};
struct Warns {
    /// Empty for `warning none`.
    std::optional<WarningCode> code;
};
struct Baud {
    int rate = 0;
};
struct Buzzer {
    bool on = false;
};

/// A check of one switch, counted from 0.
struct OfSwitch {
    int index = 0;
};
struct ShowsFile : OfSwitch {
    std::string path;
};
struct ShowsRows : OfSwitch {
    /// Without a corner, the rows are the whole screen.
    std::optional<std::pair<int, int>> corner;
    Rows rows;
};
struct ShowsOnly : OfSwitch {
    bool dark = false;
};
struct Reads : OfSwitch {
    std::string text;
};
struct Backlight : OfSwitch {
    Colour colour;
};
struct Level : OfSwitch {
    std::string_view name;  // "brightness" or "contrast"
    int level = 0;
};

}  // namespace step

struct Step {
    Location where;
    /// Actions first, and checks from Expect on.
    std::variant<input::Send, input::Contact, input::Power, input::PowerCycle, input::Select,
                 SpiBurst, PinChanges, step::Inject, step::Wait, step::At, step::Discard,
                 step::Snapshot, step::Restore, step::Repeat, step::EndRepeat, step::Expect,
                 step::SkipTo, step::Silence, step::Warns, step::Baud, step::Buzzer,
                 step::ShowsFile, step::ShowsRows, step::ShowsOnly, step::Reads, step::Backlight,
                 step::Level>
        what;
    /// How long a check may wait, and how soon it may pass.
    Duration within{};
    Duration after{};

    template <class Kind>
    const Kind* as() const {
        return std::get_if<Kind>(&what);
    }

    bool is_check() const { return what.index() >= decltype(what)(step::Expect{}).index(); }
};

template <class Value>
struct Located {
    Location where;
    Value value;
};

struct MemoryPatch {
    int unit = 0;
    std::size_t offset = 0;
    Bytes bytes;
};

/// What runs on one fresh kit.
struct Part {
    /// The scenario's own name, then those that it includes.
    std::vector<std::filesystem::path> files;
    /// Of its `kit` line, or 1.
    int line = 1;
    /// Null if the project, or the default, decides.
    const Kit* kit = nullptr;

    bool blank = false;
    std::optional<Located<std::vector<std::filesystem::path>>> project;
    std::vector<Located<MemoryPatch>> memory;
    std::vector<Located<std::string>> settings;
    std::uint64_t seed = 0;
    bool virtual_only = false;

    std::vector<Step> steps;

    /// "menu.vks:12", or "common.inc:3 (from menu.vks:2)".
    std::string describe(const Location& where) const;
};

}  // namespace vkit::scenario
