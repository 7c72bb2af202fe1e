#include "project/compile/compile.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "project/compile/compiler.hpp"

// After the header that declares its types.
#include "compiler_by_family.hpp"

namespace vkit {
namespace {

/// A pinned screen counts as reached: a host can assign its address.
void warn_of_unreachable_screens(const Design& design, Loading& loading) {
    std::vector<std::size_t> to_visit;
    const auto follow = [&](const Targets& targets) {
        for (const auto& [position, screen] : targets) {
            to_visit.push_back(screen);
        }
    };
    follow(design.start);
    for (std::size_t screen = 0; screen < design.screens.size(); ++screen) {
        if (design.screens[screen].address) {
            to_visit.push_back(screen);
        }
    }
    std::vector<bool> reached(design.screens.size());
    while (!to_visit.empty()) {
        const std::size_t screen = to_visit.back();
        to_visit.pop_back();
        if (!reached[screen]) {
            reached[screen] = true;
            follow(design.screens[screen].on_press);
            follow(design.screens[screen].on_end);
        }
    }
    for (std::size_t screen = 0; screen < design.screens.size(); ++screen) {
        if (!reached[screen]) {
            loading.warn(design.screens[screen].origin,
                         fmt::format("screen '{}' is unreachable from the start; link to it, or "
                                     "pin its address for a host",
                                     design.screens[screen].name));
        }
    }
}

}  // namespace

const Compiler& compiler_of(Controller controller) {
    static const auto compilers = compiler_by_family();
    return compilers.at(spec_of(controller).family)();
}

std::string describe_timing(const ScreenDesign& screen) {
    if (!screen.timed) {
        return "";
    }
    const auto [shortest, longest] =
        std::ranges::minmax(screen.frames, {}, &FrameDesign::milliseconds);
    const std::string time =
        shortest.milliseconds == longest.milliseconds
            ? fmt::format("{} ms", shortest.milliseconds)
            : fmt::format("{} to {} ms", shortest.milliseconds, longest.milliseconds);
    return screen.frames.size() == 1 ? time
                                     : fmt::format("{} frames of {}", screen.frames.size(), time);
}

void compile(const Design& design, Loading& loading) {
    loading.stop_on_errors();
    warn_of_unreachable_screens(design, loading);
    const Compiler& compiler = compiler_of(loading.controller());
    for (const RawPage& page : design.raw_pages) {
        compiler.store_page(page, loading);
        if (page.address != 0) {
            loading.project.placements.push_back({page.address, page.address, page.name});
        }
    }
    compiler.compile(design, loading);
    std::ranges::copy(design.commands, std::back_inserter(loading.project.commands));
}

}  // namespace vkit
