#include "project/toml/screen_reader.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "core/collect.hpp"
#include "core/names.hpp"
#include "core/strings.hpp"
#include "project/compile/compiler.hpp"
#include "project/toml/art_reader.hpp"
#include "project/toml/values.hpp"

namespace vkit {
namespace {

/// The keys that [defaults] can hold.
struct ScreenStyle {
    BacklightCodes backlight;
    std::vector<int> frame_ms;
    ArtStyle art;
};

/// In whole milliseconds. Notes any rounding.
int read_frame_time(const TomlValue& value, const std::string& origin, Loading& loading) {
    const bool in_range = value.number >= 1 && value.number <= longest_time_ms;
    if (value.kind != TomlValue::Kind::number || !in_range) {
        value.refuse(fmt::format("a number of milliseconds from 1 to {}", longest_time_ms));
    }
    const auto whole = static_cast<int>(std::lround(value.number));
    if (whole != value.number) {
        loading.note(origin, fmt::format("{} ms is rounded to {} ms", value.number, whole));
    }
    return whole;
}

/// Changes what `table` states.
ScreenStyle read_style(TableReader& table, ScreenStyle style, ArtReader& art, Loading& loading) {
    table.read("backlight", [&](const TomlValue& value) {
        style.backlight = read_backlight(value, table.origin(value), loading);
    });
    table.read("frame_ms", [&](const TomlValue& value) {
        style.frame_ms.clear();
        for (const TomlValue& time : value.one_or_more()) {
            style.frame_ms.push_back(read_frame_time(time, table.origin(time), loading));
        }
    });
    art.read_style(table, style.art);
    return style;
}

/// `own_times` is whether the screen has a `frame_ms` of its own.
void apply_style(const ScreenStyle& style, bool own_times, ScreenDesign& screen, Loading& loading) {
    constexpr int default_frame_ms = 100;
    std::vector<FrameDesign>& frames = screen.frames;
    const std::vector<int>& times = style.frame_ms;
    const bool still = frames.size() == 1;
    screen.timed = !still || own_times || !screen.on_end.empty();
    if (screen.timed && times.size() > 1 && times.size() != frames.size()) {
        throw InputError(fmt::format("screen '{}' has {}, but {} times in 'frame_ms'", screen.name,
                                     counted(frames.size(), "frame"), times.size()));
    }
    if (still && !screen.on_end.empty() && times.empty() && !own_times) {
        throw InputError(fmt::format("screen '{}' has 'on_end' but never ends; give it 'frame_ms'",
                                     screen.name));
    }
    if (still && own_times && !loading.vocabulary().has_screen_timers) {
        loading.warn(screen.origin,
                     fmt::format("on the {}, 'frame_ms' does nothing for a still screen",
                                 loading.dialect().short_title()));
        screen.timed = false;
    }
    for (std::size_t i = 0; i < frames.size(); ++i) {
        frames[i].backlight = style.backlight;
        // An animation's own times give way to the screen's, but not to [defaults].
        if (own_times || frames[i].milliseconds == 0) {
            frames[i].milliseconds = times.empty() ? default_frame_ms : times[i % times.size()];
        }
    }
}

/// What a link can name: a switch, and a screen.
struct LinkEnds {
    int switches = 0;
    /// Each with its index, which is its place in the file.
    std::map<std::string, std::size_t> screens;
};

std::size_t screen_named(const std::string& name, const LinkEnds& ends) {
    if (const auto found = ends.screens.find(name); found != ends.screens.end()) {
        return found->second;
    }
    const auto names = collect<std::string>(ends.screens, [](const auto& it) { return it.first; });
    throw InputError(fmt::format("unknown screen '{}'{}", name, did_you_mean(name, names)));
}

/// `{ 1 = "a", 2 = "b" }` or `["a", "b"]`.
Targets read_targets(const TomlValue& value, const TableReader& table, const LinkEnds& ends,
                     Loading& loading) {
    const bool numbered = value.kind == TomlValue::Kind::table;
    if (!numbered && value.kind != TomlValue::Kind::list) {
        value.refuse(R"(a screen for each switch, like { 1 = "name" } or ["name", "other"])");
    }
    if (!numbered && std::ssize(value.children) > ends.switches) {
        value.refuse(fmt::format("a list of {} at most, one for each switch", ends.switches));
    }
    Targets targets;
    int count = 0;
    for (const TomlValue& link : value.children) {
        loading.attempt(table.origin(link), [&] {
            const int number = numbered ? read_switch_number(link.key, ends.switches) : ++count;
            if (!link.string().empty()) {
                targets[number - 1] = screen_named(link.text, ends);
            }
        });
    }
    return targets;
}

void read_behaviour(TableReader& table, const LinkEnds& ends, ScreenDesign& screen,
                    Loading& loading) {
    const Vocabulary& vocabulary = loading.vocabulary();
    table.read("on_press", [&](const TomlValue& value) {
        screen.on_press = read_targets(value, table, ends, loading);
    });
    table.read_if(vocabulary.has_screen_timers, "on_end", [&](const TomlValue& value) {
        screen.on_end = read_targets(value, table, ends, loading);
    });
    table.read("address", [&](const TomlValue& value) {
        screen.address = value.integer(1, loading.spec().last_address);
    });
    screen.strings = read_key_strings(table, loading);
    table.read_if(vocabulary.longest_string > 0, "repeat", [&](const TomlValue& value) {
        screen.strings.repeat = value.boolean();
        if (screen.strings.repeat && !table.has("press_string")) {
            throw InputError("'repeat' needs a 'press_string' to repeat");
        }
    });
    table.read_if(vocabulary.has_level_steps, "brightness_step", [&](const TomlValue& value) {
        if (value.text != "up" && value.text != "down") {
            value.refuse(R"("up" or "down")");
        }
        screen.brightness_step = value.text == "up" ? 1 : -1;
    });
}

void read_frame_backlights(TableReader& table, std::vector<FrameDesign>& frames, Loading& loading) {
    table.read("frame_backlights", [&](const TomlValue& value) {
        const std::span<const TomlValue> lights = value.list();
        if (!frames.empty() && lights.size() != frames.size()) {
            value.refuse(fmt::format("a list of {}, one for each frame", frames.size()));
        }
        for (std::size_t i = 0; i < frames.size(); ++i) {
            frames[i].backlight = read_backlight(lights[i], table.origin(value), loading);
        }
    });
}

/// Without `start`, the switches take the screens in order. Any that are left over stay blank.
void read_start(TableReader& top, const LinkEnds& ends, Design& design, Loading& loading) {
    top.read("start", [&](const TomlValue& value) {
        design.start = read_targets(value, top, ends, loading);
    });
    const std::size_t count = design.screens.size();
    for (int position = 0; position < ends.switches && count > 0; ++position) {
        if (!top.has("start") && std::cmp_less(position, count)) {
            design.start[position] = position;
        }
        if (design.start.emplace(position, count).second && design.screens.size() == count) {
            const FrameDesign unlit{Bitmap(loading.resolution()), 0,
                                    steady_backlight(loading.kit(), "off")};
            design.screens.push_back(
                {.name = "(blank)", .origin = design.origin, .frames = {unlit}, .is_filler = true});
        }
    }
}

}  // namespace

ImageOptions read_screens(TableReader& top, const std::filesystem::path& folder, Design& design,
                          Loading& loading) {
    ArtReader art(loading, folder);
    ScreenStyle defaults{.backlight = steady_backlight(loading.kit(), "white")};
    defaults.art.image = loading.options.image;
    top.read("defaults", [&](const TomlValue& value) {
        TableReader table = top.open(value);
        defaults = read_style(table, defaults, art, loading);
        table.refuse_other_keys();
    });

    LinkEnds ends{design.settings.switches_in_use(loading.kit())};
    if (const TomlValue* screens = top.find("screen")) {
        for (const TomlValue& entry : screens->children) {
            ends.screens.emplace(entry.key, ends.screens.size());
        }
    }
    top.read_entries("screen", [&](const TomlValue& entry) {
        TableReader table = top.open(entry);
        ScreenDesign screen{.name = entry.key, .origin = table.origin(entry)};
        const ScreenStyle style = read_style(table, defaults, art, loading);
        screen.frames = art.read_frames(table, style.art, screen);
        read_behaviour(table, ends, screen, loading);
        // With no frames a picture was bad, and that has been said.
        if (!screen.frames.empty()) {
            loading.attempt(screen.origin,
                            [&] { apply_style(style, table.has("frame_ms"), screen, loading); });
        }
        read_frame_backlights(table, screen.frames, loading);
        table.refuse_other_keys();
        design.screens.push_back(std::move(screen));
    });
    read_start(top, ends, design, loading);
    return defaults.art.image;
}

}  // namespace vkit
