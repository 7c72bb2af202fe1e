#include <fmt/format.h>

#include <algorithm>
#include <bitset>

#include "core/names.hpp"
#include "project/compile/address_space.hpp"
#include "project/compile/compile.hpp"
#include "project/compile/s02/compiler.hpp"
#include "project/compile/s02/loops.hpp"

namespace vkit::s02 {
namespace {

/// Switch 1 shows this address at power-up, whatever the setup block says.
constexpr int power_up_address = 1;

struct PlannedScreen {
    /// The switches that can show it.
    std::bitset<2> switches;
    std::vector<Loop> loops;
    int size = 0;
};

std::vector<PlannedScreen> plan_screens(const Design& design, Loading& loading) {
    std::vector<PlannedScreen> plans(design.screens.size());
    const auto mark = [&](const Targets& targets) {
        for (const auto& [position, screen] : targets) {
            plans[screen].switches.set(position);
        }
    };
    mark(design.start);
    for (const ScreenDesign& screen : design.screens) {
        mark(screen.on_press);
        mark(screen.on_end);
    }
    for (std::size_t i = 0; i < plans.size(); ++i) {
        const ScreenDesign& screen = design.screens[i];
        PlannedScreen& plan = plans[i];
        plan.loops = plan_loops(screen, plan.switches.count() == 1 && !screen.address, loading);
        for (const Loop& loop : plan.loops) {
            plan.size += static_cast<int>(loop.frames.size());
        }
    }
    return plans;
}

void warn_of_report_rate(const Design& design, const std::vector<PlannedScreen>& plans,
                         Loading& loading) {
    constexpr int line_capacity = 1s / protocol::tick;
    std::array<double, 2> rates{};
    std::array<const ScreenDesign*, 2> busiest{};
    for (std::size_t i = 0; i < plans.size(); ++i) {
        double milliseconds = 0;
        for (const Loop& loop : plans[i].loops) {
            milliseconds += static_cast<double>(loop.frames.size()) * loop.timers.product();
        }
        const double rate =
            milliseconds > 0 ? 1000 * bytes_per_frame * plans[i].size / milliseconds : 0;
        for (std::size_t position = 0; position < 2; ++position) {
            const bool shown = plans[i].switches[position] || plans[i].switches.none();
            if (shown && rate > rates[position]) {
                rates[position] = rate;
                busiest[position] = &design.screens[i];
            }
        }
    }
    if (rates[0] + rates[1] <= line_capacity) {
        return;
    }
    std::vector<std::string> culprits;
    for (std::size_t position = 0; position < 2; ++position) {
        if (busiest[position] != nullptr) {
            culprits.push_back(
                fmt::format("'{}' on switch {}", busiest[position]->name, position + 1));
        }
    }
    loading.warn(busiest[rates[0] >= rates[1] ? 0 : 1]->origin,
                 fmt::format("the reports of {} take {:.0f} bytes/s and outrun the kit's {} "
                             "bytes/s, so frames will run slow; make them longer",
                             join(culprits, " and "), rates[0] + rates[1],
                             fmt::group_digits(line_capacity)));
}

std::array<int, 2> addresses_of(const Targets& targets, const std::vector<int>& firsts) {
    std::array<int, 2> addresses{};
    for (const auto& [position, screen] : targets) {
        addresses[position] = firsts[screen];
    }
    return addresses;
}

/// Every frame gets its loop's whole block, so it does not matter which of them the kit obeys.
void store_screen(const ScreenDesign& screen, const PlannedScreen& plan, int first,
                  const std::vector<int>& firsts, Loading& loading) {
    const std::size_t own_switch = plan.switches[0] ? 0 : 1;
    int address = first;
    for (const Loop& loop : plan.loops) {
        const bool last = &loop == &plan.loops.back();
        HostBlock block{.end = address + static_cast<int>(loop.frames.size()) - 1,
                        .timers = loop.timers,
                        .press = addresses_of(screen.on_press, firsts),
                        .jump = addresses_of(last ? screen.on_end : Targets{}, firsts)};
        if (plan.loops.size() > 1 && block.jump[own_switch] == 0) {
            block.jump[own_switch] = last ? first : block.end + 1;
        }
        for (const FrameDesign* frame : loop.frames) {
            block.backlight = frame->backlight;
            compiler().store_page(
                {address++, "", screen.origin, frame->bitmap.encode(), block.encode()}, loading);
        }
    }
    loading.project.placements.push_back(
        {first, address - 1, screen.name, describe_timing(screen)});
}

/// Looks like the start screen, and hands over to it at once if that has a timer to run.
void store_stand_in(const ScreenDesign& screen, int first, const std::vector<int>& firsts,
                    Loading& loading) {
    const FrameDesign& frame = screen.frames.front();
    const HostBlock block{.end = power_up_address,
                          .timers = screen.timed ? TimerPair{1, 1} : TimerPair{},
                          .press = addresses_of(screen.on_press, firsts),
                          .jump = {screen.timed ? first : 0, 0},
                          .backlight = frame.backlight};
    compiler().store_page(
        {power_up_address, "", screen.origin, frame.bitmap.encode(), block.encode()}, loading);
    loading.project.placements.push_back(
        {power_up_address, power_up_address, screen.name, "stand-in for power-up"});
}

void store_setup(const Design& design, int second_start, Loading& loading) {
    const auto raw = std::ranges::find(design.raw_pages, 0, &RawPage::address);
    if (raw != design.raw_pages.end()) {
        loading.fail(raw->origin,
                     "[raw.0000] is the setup block, which vkit writes itself for a project with "
                     "screens, brightness or contrast");
    }
    const int level = design.level.value_or(loading.spec().default_level);
    compiler().store_page({.origin = design.origin, .block = setup_block(second_start, level)},
                          loading);
}

}  // namespace

void compile_screens(const Design& design, Loading& loading) {
    if (design.screens.empty()) {
        if (design.level) {
            store_setup(design, power_up_address + 1, loading);
        }
        return;
    }
    const std::vector<PlannedScreen> plans = plan_screens(design, loading);
    warn_of_report_rate(design, plans, loading);

    std::vector<Footprint> footprints;
    footprints.reserve(plans.size());
    for (const PlannedScreen& plan : plans) {
        footprints.push_back({plan.size, 1, loading.spec().last_address});
    }
    AddressSpace space(design, std::move(footprints), loading);
    const std::size_t start = design.start.at(0);
    const ScreenDesign& start_screen = design.screens[start];
    const bool needs_stand_in = !space.try_place(start, power_up_address);
    if (needs_stand_in) {
        if (!space.owner(power_up_address).empty()) {
            loading.fail(start_screen.origin,
                         fmt::format("switch 1 always starts at address 0001, but that holds {} "
                                     "and not the start screen '{}'",
                                     space.owner(power_up_address), start_screen.name));
        }
        space.reserve(power_up_address, "the stand-in");
    }
    const std::vector<int> firsts = space.place_the_rest();

    if (needs_stand_in) {
        store_stand_in(start_screen, firsts[start], firsts, loading);
    }
    for (std::size_t i = 0; i < plans.size(); ++i) {
        store_screen(design.screens[i], plans[i], firsts[i], firsts, loading);
    }
    store_setup(design, firsts[design.start.at(1)], loading);
}

}  // namespace vkit::s02
