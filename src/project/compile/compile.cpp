#include "project/compile/compile.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "host/encoding.hpp"

namespace vkit {
namespace {

/// A pinned screen counts as reached: a host can assign its address.
void warn_of_unreachable_screens(const Design& design, Loading& loading) {
    std::vector<std::size_t> to_visit;
    const auto follow = [&](const Links& links) {
        for (const auto& [position, screen] : links) {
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

/// A C1603 has no erase that spares its settings.
void clear_unused_pages(const Design& design, Loading& loading) {
    using encoding::Slot;
    const Controller controller = loading.controller();
    for (int address = 1; address <= encoding::last_address(controller); ++address) {
        const bool used = std::ranges::any_of(loading.project.placements, [&](const Placement& p) {
            return p.first <= address && address <= p.last;
        });
        if (used) {
            continue;
        }
        for (const Slot::Kind kind : {Slot::Kind::image, Slot::Kind::block}) {
            const Bytes zeros(encoding::size_of(controller, kind));
            loading.send(encoding::download(controller, {kind, address}, zeros), design.origin);
        }
    }
}

}  // namespace

void store_page(const RawPage& page, Loading& loading) {
    using encoding::Slot;
    const Controller controller = loading.controller();
    const bool is_c1603 = controller == Controller::c1603;
    if (!page.image.empty() || !page.codes.empty()) {
        Bytes content = page.image;
        if (is_c1603) {
            constexpr Byte steady_white = 0x77;
            content.resize(image_size(loading.resolution()));
            append(content, page.codes.empty() ? Bytes{steady_white} : page.codes);
            content.resize(encoding::size_of(controller, Slot::Kind::image));
        }
        loading.send(encoding::download(controller, {Slot::Kind::image, page.address}, content),
                     page.origin);
    }
    if (!page.block.empty()) {
        Bytes content = is_c1603 ? Bytes{} : Bytes{high_byte(page.address), low_byte(page.address)};
        append(content, page.block);
        loading.send(encoding::download(controller, {Slot::Kind::block, page.address}, content),
                     page.origin);
    }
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
    for (const RawPage& page : design.raw_pages) {
        store_page(page, loading);
        if (page.address != 0) {
            loading.project.placements.push_back({page.address, page.address, page.name});
        }
    }
    if (loading.controller() == Controller::c1603) {
        const auto animation_ms = compile_c1603_screens(design, loading);
        if (loading.project.whole_memory) {
            clear_unused_pages(design, loading);
        }
        compile_c1603_settings(design, animation_ms, loading);
    } else {
        compile_kit_screens(design, loading);
    }
    std::ranges::copy(design.commands, std::back_inserter(loading.project.commands));
}

}  // namespace vkit
