#pragma once

#include <optional>
#include <string>
#include <vector>

#include "project/design.hpp"
#include "project/loading.hpp"

namespace vkit {

/// Where a screen may lie.
struct Footprint {
    int count = 1;
    /// The range of its addresses.
    int lowest = 1;
    int highest = 0;
    /// Its first address is a multiple of this.
    int alignment = 1;
};

/// Hands out a controller's addresses. Conflicts become errors of the load.
class AddressSpace {
public:
    /// Sets aside the design's raw addresses, and those of its pinned screens. `footprints` has an
    /// entry for each screen.
    AddressSpace(const Design& design, std::vector<Footprint> footprints, Loading& loading);

    /// The name of what holds `address`, or "".
    const std::string& owner(int address) const { return owners_[address]; }
    void reserve(int address, const std::string& name) { owners_[address] = name; }

    /// Places a screen at `address`, if it has no place yet and fits there.
    bool try_place(std::size_t screen, int address);

    /// Places the other screens, those of `start` first, and gives each screen's first address.
    std::vector<int> place_the_rest();

private:
    void pin(std::size_t screen, int address);
    void place_anywhere(std::size_t screen);

    const Design* design_;
    Loading* loading_;
    std::vector<Footprint> footprints_;
    std::vector<std::string> owners_;
    std::vector<int> firsts_;  // 0 until placed
};

}  // namespace vkit
