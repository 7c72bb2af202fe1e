#include <fmt/core.h>

#include <algorithm>

#include "client/dialects/c1603.hpp"
#include "project/compile/address_space.hpp"
#include "project/compile/c1603/compiler.hpp"
#include "project/compile/c1603/flags.hpp"
#include "project/compile/compile.hpp"

namespace vkit::c1603 {
namespace {

constexpr int group_size = animation_length;

bool is_animated(const ScreenDesign& screen) {
    return screen.frames.size() > 1;
}

std::optional<Stated<int>> choose_animation_step(const Design& design) {
    if (design.settings.animation_ms) {
        return design.settings.animation_ms;
    }
    std::optional<Stated<int>> step;
    for (const ScreenDesign& screen : design.screens) {
        for (const FrameDesign& frame : screen.frames) {
            if (is_animated(screen) && (!step || frame.milliseconds < step->value)) {
                step = {frame.milliseconds, screen.origin};
            }
        }
    }
    return step;
}

/// How many of the group's steps each frame gets: its own time if laps of that fill the group, or
/// else its share of one lap.
std::vector<int> steps_of_frames(const ScreenDesign& screen, int step) {
    std::vector<int> steps;
    int total = 0;
    for (const FrameDesign& frame : screen.frames) {
        steps.push_back(std::max(1, (frame.milliseconds + step / 2) / step));
        total += steps.back();
    }
    if (group_size % total == 0) {
        return steps;
    }
    std::ranges::fill(steps, 1);
    for (auto given = std::ssize(steps); given < group_size; ++given) {
        std::size_t neediest = 0;
        for (std::size_t i = 1; i < steps.size(); ++i) {
            if (screen.frames[i].milliseconds * steps[neediest] >
                screen.frames[neediest].milliseconds * steps[i]) {
                neediest = i;
            }
        }
        ++steps[neediest];
    }
    return steps;
}

/// The frame for each address of the screen's group.
std::vector<const FrameDesign*> fill_group(const ScreenDesign& screen, int step, Loading& loading) {
    const std::vector<int> steps = steps_of_frames(screen, step);
    std::vector<const FrameDesign*> group;
    while (group.size() < group_size) {
        for (std::size_t i = 0; i < steps.size(); ++i) {
            group.insert(group.end(), steps[i], &screen.frames[i]);
        }
    }
    std::string times;
    bool exact = true;
    for (std::size_t i = 0; i < steps.size(); ++i) {
        exact = exact && steps[i] * step == screen.frames[i].milliseconds;
        times += fmt::format("{}{}", i == 0 ? "" : ", ", steps[i] * step);
    }
    if (!exact) {
        loading.note(screen.origin,
                     fmt::format("screen '{}': its frames are rounded to {} ms, since every "
                                 "animation has {} steps of {} ms",
                                 screen.name, times, group_size, step));
    }
    return group;
}

Bytes address_list(const Targets& targets, const std::vector<int>& firsts) {
    Bytes addresses(max_switches);
    for (const auto& [position, screen] : targets) {
        addresses[position] = low_byte(firsts[screen]);
    }
    return addresses;
}

Byte control_code(int brightness_step) {
    using namespace control;
    return brightness_step > 0 ? brighter : brightness_step < 0 ? dimmer : 0;
}

/// With a kind of string enabled, an empty one is sent too: it replaces what the controller had.
void store_image_strings(const ScreenDesign& screen, int address, unsigned flags,
                         Loading& loading) {
    const KeyStrings& strings = screen.strings;
    if ((flags & flag_bits::screen_press_string) != 0 || !strings.press.empty()) {
        loading.send(
            string_command("set image press string", address, strings.press, strings.repeat),
            screen.origin);
    }
    if ((flags & flag_bits::screen_release_string) != 0 || !strings.release.empty()) {
        loading.send(string_command("set image release string", address, strings.release),
                     screen.origin);
    }
}

std::vector<int> place_screens(const Design& design, bool animation, Loading& loading) {
    std::vector<Footprint> footprints;
    for (const ScreenDesign& screen : design.screens) {
        if (screen.frames.size() > group_size) {
            loading.error(
                screen.origin,
                fmt::format("screen '{}' has {} frames, and the C1603 animates {} at most",
                            screen.name, screen.frames.size(), group_size));
        }
        footprints.push_back(
            is_animated(screen)
                ? Footprint{group_size, first_animated_address, last_address, group_size}
                : Footprint{1, 1, animation ? first_animated_address - 1 : last_address});
    }
    return AddressSpace(design, std::move(footprints), loading).place_the_rest();
}

}  // namespace

std::optional<Stated<int>> compile_screens(const Design& design, Loading& loading) {
    std::optional<Stated<int>> step = choose_animation_step(design);
    if (design.screens.empty()) {
        return step;
    }
    const unsigned flags = flag_bits::of(design);
    const bool animation = step || (flags & flag_bits::animation) != 0;
    const std::vector<int> firsts = place_screens(design, animation, loading);
    for (std::size_t i = 0; i < firsts.size(); ++i) {
        const ScreenDesign& screen = design.screens[i];
        const Bytes block = address_list(screen.on_press, firsts);
        int address = firsts[i];
        for (const FrameDesign* frame : is_animated(screen)
                                            ? fill_group(screen, step->value, loading)
                                            : std::vector{&screen.frames.front()}) {
            const Bytes codes{frame->backlight.packed(), control_code(screen.brightness_step)};
            compiler().store_page(
                {address, "", screen.origin, frame->bitmap.encode(), block, codes}, loading);
            store_image_strings(screen, address++, flags, loading);
        }
        loading.project.placements.push_back(
            {firsts[i], address - 1, screen.name, describe_timing(screen)});
    }

    Bytes start = address_list(design.start, firsts);
    start.resize(design.start.size());
    start = with_default_addresses(start);
    loading.send(command_named("set power-up addresses").with({start}), design.origin);
    if ((flags & flag_bits::restore_addresses) != 0) {
        // The next power-up restores what was assigned last, so let that be the start.
        loading.send(command_named("assign addresses").with({start}), design.origin);
    }
    return step;
}

}  // namespace vkit::c1603
