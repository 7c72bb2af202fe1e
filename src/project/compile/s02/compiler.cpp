#include "project/compile/s02/compiler.hpp"

#include <algorithm>

#include "controllers/s02/memory_map.hpp"
#include "project/compile/s02/attribute_block.hpp"

namespace vkit::s02 {
namespace {

/// A block starts with its own address, which a project leaves out.
constexpr std::size_t address_size = 2;

LedMatch match_four_levels(const RgbLevels& colour) {
    constexpr int step = 0x55;
    // The two low bits of a code must be set.
    LedMatch match{.code = 0x03};
    for (int channel = 0; channel < 3; ++channel) {
        const int level = (colour[channel] + step / 2) / step;
        match.code |= low_byte(level << (6 - 2 * channel));
        match.shown[channel] = level * step;
    }
    return match;
}

class S02Compiler final : public Compiler {
public:
    const Vocabulary& vocabulary() const override {
        static constexpr Vocabulary words{
            .highest_level = SetupBlock::max_level,
            .block_size = BlockBytes{}.size() - address_size,
            .has_screen_timers = true,
            .why_unwritable = "it lacks its own address, so the kit ignores it"};
        return words;
    }

    LedMatch match_colour(const Kit& kit, const RgbLevels& colour) const override {
        if (kit.spec().resolution() == Resolution::lcd64x32) {
            return match_four_levels(colour);
        }
        const LedMatch lines = match_led_lines(kit, colour);
        const auto level = [&](int line) { return bit(lines.code, line) ? 0xFF : 0; };
        return {match_four_levels({level(0), level(1), level(2)}).code, lines.shown};
    }

    void add_slide_show(Design& design, const Kit& kit) const override {
        const int count = static_cast<int>(design.raw_pages.size());
        const int second = std::min(2, count);
        for (RawPage& page : design.raw_pages) {
            // Switch 2 starts at 0002, so its first lap needs a jump back to 0001.
            page.block = HostBlock{.end = count,
                                   .timers = count > 1 ? factor_timers(1000) : TimerPair{},
                                   .press = {1, second},
                                   .jump = {0, page.address == 1 ? 0 : 1},
                                   .backlight = steady_backlight(kit, "white")}
                             .encode();
        }
        design.raw_pages.push_back(
            {.origin = design.origin, .block = setup_block(second, kit.spec().default_level)});
    }

    void store_page(const RawPage& page, Loading& loading) const override {
        if (!page.image.empty()) {
            loading.store({Slot::Kind::image, page.address}, page.image, page.origin);
        }
        if (!page.block.empty()) {
            Bytes content{high_byte(page.address), low_byte(page.address)};
            append(content, page.block);
            loading.store({Slot::Kind::block, page.address}, content, page.origin);
        }
    }

    void compile(const Design& design, Loading& loading) const override {
        compile_screens(design, loading);
    }

    std::vector<Remark> firmware_differences(const Project& project,
                                             const DryRun& dry_run) const override {
        return differences_on_1_9(project, dry_run);
    }

    std::string_view key_to_raw_pages() const override {
        return "# block: end address, Timer1, Timer2, 2 press addresses, 2 jump addresses, 2 LED "
               "codes.\n# At 0000: switch 2's start address, the level, 11 reserved bytes.";
    }

    /// With a blank between the fields.
    std::optional<std::string> block_text(int address, ByteSpan content) const override {
        if ((content[0] << 8 | content[1]) != address) {
            return std::nullopt;
        }
        content = content.subspan(address_size);
        std::string text;
        for (const int size : address == setup_address ? std::vector{2, 1, 11}
                                                       : std::vector{2, 1, 1, 2, 2, 2, 2, 1, 1}) {
            text += (text.empty() ? "" : " ") + to_hex(content.first(size));
            content = content.subspan(size);
        }
        return text;
    }
};

}  // namespace

const Compiler& compiler() {
    static const S02Compiler one;
    return one;
}

}  // namespace vkit::s02
