#include "project/edit/kit_colours.hpp"

#include <algorithm>

#include "project/compile/compiler.hpp"

namespace vkit {

std::vector<KitColour> colours_of(const Kit& kit) {
    const Compiler& compiler = compiler_of(kit.controller);
    std::vector<KitColour> colours;
    // No kit has more than four levels a channel.
    for (int levels = 0; levels < 64; ++levels) {
        const RgbLevels asked{levels / 16 * 0x55, levels / 4 % 4 * 0x55, levels % 4 * 0x55};
        const LedMatch light = compiler.match_colour(kit, asked);
        const bool exact = compiler.match_colour(kit, light.shown).code == light.code;
        if (std::ranges::none_of(
                colours, [&](const KitColour& known) { return known.light.code == light.code; })) {
            colours.push_back({describe_colour(exact ? light.shown : asked), light});
        }
    }
    std::ranges::stable_partition(colours,
                                  [](const KitColour& colour) { return colour.name[0] != '#'; });
    return colours;
}

const KitColour& colour_with(const std::vector<KitColour>& colours, Byte code) {
    const auto found =
        std::ranges::find(colours, code, [](const KitColour& colour) { return colour.light.code; });
    return found == colours.end() ? colours.front() : *found;
}

}  // namespace vkit
