#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "checks/screen_difference.hpp"
#include "faults/faulty_board.hpp"

// A scenario file, parsed. docs/scenarios.md defines the format.
namespace vkit::scenario {

/// The newest. Versions differ in the codes that `warning none` counts, and in a default setting.
inline constexpr int format_version = 3;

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

/// A Fault is large, so it is kept as it was typed.
struct Inject {
    std::string spec;

    operator Fault() const { return parse_fault(spec); }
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

struct Check {
    /// How long it may wait.
    Duration within{};
};
struct Silence : Check {
    Duration time{};
};
struct Warns : Check {
    /// Empty for `warning none`.
    std::optional<WarningCode> code;
};
struct Baud : Check {
    int rate = 0;
};
struct Buzzes : Check {
    bool on = false;
};

struct OfBytes : Check {
    Pattern pattern;
    /// How soon it may pass.
    Duration after{};
};
struct Expect : OfBytes {};
struct SkipTo : OfBytes {};

struct OfSwitch : Check {
    /// From 0.
    int index = 0;
};
struct ShowsFile : OfSwitch {
    std::string path;
};
struct ShowsRows : OfSwitch {
    /// Without a corner, the rows are the whole screen.
    std::optional<std::pair<int, int>> corner;
    PixelRows rows;
};
struct ShowsOnly : OfSwitch {
    bool dark = false;
};
struct Reads : OfSwitch {
    std::string text;
};
struct Glows : OfSwitch {
    Colour colour;
};
struct HasLevel : OfSwitch {
    std::string_view name;  // "brightness" or "contrast"
    int level = 0;
};

/// A step that does something to the kit.
template <class What>
concept GivesInput = std::is_constructible_v<Input, What>;

}  // namespace step

/// A scenario may have millions, so none of the kinds may be large.
struct Step {
    /// Actions first, and checks from Expect on.
    using Body =
        std::variant<input::Send, input::Touch, input::Power, input::PowerCycle, input::Select,
                     SpiBurst, PinChanges, step::Inject, step::Wait, step::At, step::Discard,
                     step::Snapshot, step::Restore, step::Repeat, step::EndRepeat, step::Expect,
                     step::SkipTo, step::Silence, step::Warns, step::Baud, step::Buzzes,
                     step::ShowsFile, step::ShowsRows, step::ShowsOnly, step::Reads, step::Glows,
                     step::HasLevel>;

    Location where;
    Body what;

    template <class Kind>
    const Kind* as() const {
        return std::get_if<Kind>(&what);
    }

    bool is_check() const { return what.index() >= Body(step::Expect{}).index(); }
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

    /// That of the scenario's own file, at the end of the part.
    int version = 1;

    bool blank = false;
    std::optional<Located<std::vector<std::filesystem::path>>> project;
    std::vector<Located<MemoryPatch>> memory;
    std::vector<Located<std::string>> settings;
    std::uint64_t seed = 0;
    bool virtual_only = false;

    std::vector<Step> steps;

    /// "menu.vks:12", or "common.inc:3 (from menu.vks:2)".
    std::string describe(const Location& where) const;
    /// The same for the part as a whole.
    std::string describe() const { return describe({0, line}); }
};

}  // namespace vkit::scenario
