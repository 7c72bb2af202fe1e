#include "project/toml/screen_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/collect.hpp"
#include "core/names.hpp"
#include "core/strings.hpp"
#include "project/compile/compiler.hpp"
#include "project/toml/values.hpp"

namespace vkit {
namespace {

constexpr int default_frame_ms = 100;

}  // namespace

ScreenReader::ScreenReader(Loading& loading, std::filesystem::path folder, int switches)
    : loading_(&loading),
      art_(loading, std::move(folder)),
      switches_(switches),
      defaults_{.backlight = steady_backlight(*loading.project.kit, "white"),
                .art = {.image = loading.options.image}} {}

void ScreenReader::declare(const std::string& name) {
    indexes_.emplace(name, indexes_.size());
}

void ScreenReader::read_defaults(TableReader table) {
    defaults_ = read_style(table);
    table.refuse_other_keys();
}

ScreenReader::Style ScreenReader::read_style(TableReader& table) {
    Style style = defaults_;
    table.read("backlight", [&](const TomlValue& value) {
        style.backlight = read_backlight(value, table.origin(value), *loading_);
    });
    table.read("frame_ms", [&](const TomlValue& value) {
        style.frame_ms.clear();
        for (const TomlValue& time : value.one_or_more()) {
            style.frame_ms.push_back(read_frame_time(time, table.origin(time), *loading_));
        }
    });
    art_.read_style(table, style.art);
    return style;
}

void ScreenReader::apply_style(const Style& style, const TableReader& table,
                               ScreenDesign& screen) const {
    std::vector<FrameDesign>& frames = screen.frames;
    const std::vector<int>& times = style.frame_ms;
    const bool own_times = table.has("frame_ms");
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
    if (still && own_times && !compiler_of(loading_->controller()).vocabulary().has_screen_timers) {
        loading_->warn(screen.origin,
                       fmt::format("on the {}, 'frame_ms' does nothing for a still screen",
                                   dialect_of(loading_->controller()).short_title()));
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

void ScreenReader::read_behaviour(TableReader& table, ScreenDesign& screen) const {
    const Controller controller = loading_->controller();
    const Vocabulary& vocabulary = compiler_of(controller).vocabulary();
    table.read("on_press",
               [&](const TomlValue& value) { screen.on_press = read_targets(value, table); });
    table.read_if(vocabulary.has_screen_timers, "on_end",
                  [&](const TomlValue& value) { screen.on_end = read_targets(value, table); });
    table.read("address", [&](const TomlValue& value) {
        screen.address = value.integer(1, loading_->spec().last_address);
    });
    screen.strings = read_key_strings(table, controller);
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

ScreenDesign ScreenReader::read_screen(TableReader table, const TomlValue& entry) {
    ScreenDesign screen{.name = entry.key, .origin = table.origin(entry)};
    const Style style = read_style(table);
    try {
        screen.frames = art_.read_frames(table, style.art, screen.origin);
    } catch (const TooManyImages& excess) {
        loading_->fail(
            screen.origin,
            fmt::format("too many images: screen '{}' brings them to {}, and the {} "
                        "holds {}",
                        screen.name, excess.count, name_of(loading_->controller()), excess.room));
    }
    read_behaviour(table, screen);
    // With no frames a picture was bad, and that has been said.
    if (!screen.frames.empty()) {
        loading_->attempt(screen.origin, [&] { apply_style(style, table, screen); });
    }
    table.read("frame_backlights", [&](const TomlValue& value) {
        const std::span<const TomlValue> lights = value.list();
        if (!screen.frames.empty() && lights.size() != screen.frames.size()) {
            value.refuse(fmt::format("a list of {}, one for each frame", screen.frames.size()));
        }
        for (std::size_t i = 0; i < screen.frames.size(); ++i) {
            screen.frames[i].backlight = read_backlight(lights[i], table.origin(value), *loading_);
        }
    });
    table.refuse_other_keys();
    return screen;
}

std::size_t ScreenReader::find_screen(const std::string& name) const {
    if (const auto found = indexes_.find(name); found != indexes_.end()) {
        return found->second;
    }
    const auto names = collect<std::string>(indexes_, [](const auto& it) { return it.first; });
    throw InputError(fmt::format("unknown screen '{}'{}", name, did_you_mean(name, names)));
}

Targets ScreenReader::read_targets(const TomlValue& value, const TableReader& table) const {
    const bool numbered = value.kind == TomlValue::Kind::table;
    if (!numbered && value.kind != TomlValue::Kind::list) {
        value.refuse(R"(a screen for each switch, like { 1 = "name" } or ["name", "other"])");
    }
    if (!numbered && std::ssize(value.children) > switches_) {
        value.refuse(fmt::format("a list of {} at most, one for each switch", switches_));
    }
    Targets targets;
    int count = 0;
    for (const TomlValue& link : value.children) {
        loading_->attempt(table.origin(link), [&] {
            const int number = numbered ? whole_number(link.key).value_or(0) : ++count;
            if (number < 1 || number > switches_) {
                throw InputError(fmt::format("there is no switch '{}'; they count from 1 to {}",
                                             link.key, switches_));
            }
            if (!link.string().empty()) {
                targets[number - 1] = find_screen(link.text);
            }
        });
    }
    return targets;
}

Bitmap ScreenReader::read_still(const std::string& file) const {
    return art_.read_still(file, defaults_.art.image);
}

}  // namespace vkit
