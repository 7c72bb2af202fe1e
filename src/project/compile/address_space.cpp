#include "project/compile/address_space.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/strings.hpp"

namespace vkit {

AddressSpace::AddressSpace(const Design& design, std::vector<Footprint> footprints,
                           Loading& loading)
    : design_(&design),
      loading_(&loading),
      footprints_(std::move(footprints)),
      owners_(loading.spec().last_address + 1),
      firsts_(design.screens.size()) {
    for (const RawPage& page : design.raw_pages) {
        reserve(page.address, "[raw." + loading.spec().address_text(page.address) + "]");
    }
    for (std::size_t screen = 0; screen < design.screens.size(); ++screen) {
        if (const auto address = design.screens[screen].address) {
            pin(screen, *address);
        }
    }
    loading.stop_on_errors();
}

bool AddressSpace::try_place(std::size_t screen, int address) {
    const Footprint& footprint = footprints_[screen];
    if (firsts_[screen] != 0) {
        return firsts_[screen] == address;
    }
    if (address < footprint.lowest || address + footprint.count - 1 > footprint.highest ||
        address % footprint.alignment != 0) {
        return false;
    }
    const std::span run = std::span(owners_).subspan(address, footprint.count);
    if (!std::ranges::all_of(run, &std::string::empty)) {
        return false;
    }
    std::ranges::fill(run, "screen '" + design_->screens[screen].name + "'");
    firsts_[screen] = address;
    return true;
}

void AddressSpace::pin(std::size_t screen, int address) {
    if (try_place(screen, address)) {
        return;
    }
    const auto text = [&](int value) { return loading_->spec().address_text(value); };
    const Footprint& footprint = footprints_[screen];
    const int last = address + footprint.count - 1;
    std::string cause;
    if (address < footprint.lowest || last > footprint.highest) {
        cause = fmt::format("it takes {} within {} to {}", counted(footprint.count, "address"),
                            text(footprint.lowest), text(footprint.highest));
    } else if (address % footprint.alignment != 0) {
        cause = fmt::format("an animation starts at a multiple of {}", footprint.alignment);
    } else {
        int taken = address;
        while (owner(taken).empty()) {
            ++taken;
        }
        cause = fmt::format("it would overlap {} at {}", owner(taken), text(taken));
    }
    const ScreenDesign& pinned = design_->screens[screen];
    loading_->error(pinned.origin, fmt::format("screen '{}' cannot start at {}: {}", pinned.name,
                                               text(address), cause));
}

void AddressSpace::place_anywhere(std::size_t screen) {
    const Footprint& footprint = footprints_[screen];
    for (int address = footprint.lowest; address <= footprint.highest; ++address) {
        if (firsts_[screen] != 0 || try_place(screen, address)) {
            return;
        }
    }
    int wanted = 0;
    for (const Footprint& other : footprints_) {
        wanted += other.lowest == footprint.lowest ? other.count : 0;
    }
    const ScreenDesign& homeless = design_->screens[screen];
    loading_->fail(
        homeless.origin,
        fmt::format("too many images: no room for the {} of screen '{}'; the screens take {} of "
                    "the {} addresses from {} to {}",
                    footprint.count, homeless.name, wanted,
                    footprint.highest - footprint.lowest + 1,
                    loading_->spec().address_text(footprint.lowest),
                    loading_->spec().address_text(footprint.highest)));
}

std::vector<int> AddressSpace::place_the_rest() {
    for (const auto& [position, screen] : design_->start) {
        place_anywhere(screen);
    }
    for (std::size_t screen = 0; screen < firsts_.size(); ++screen) {
        place_anywhere(screen);
    }
    return firsts_;
}

}  // namespace vkit
