#include "project/compile/c1603/compiler.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "client/dialects/c1603.hpp"
#include "project/compile/c1603/flags.hpp"

namespace vkit::c1603 {
namespace {

/// No erase spares the settings.
void clear_unused_pages(const Design& design, Loading& loading) {
    for (int address = 1; address <= last_address; ++address) {
        const bool used = std::ranges::any_of(loading.project.placements, [&](const Placement& p) {
            return p.first <= address && address <= p.last;
        });
        if (!used) {
            loading.store({Slot::Kind::image, address}, Bytes(legend_size), design.origin);
            loading.store({Slot::Kind::block, address}, Bytes(max_switches), design.origin);
        }
    }
}

class C1603Compiler final : public Compiler {
public:
    const Vocabulary& vocabulary() const override {
        static constexpr Vocabulary words{.lowest_level = 1,
                                          .highest_level = max_brightness,
                                          .block_size = max_switches,
                                          .codes_size = legend_size - legend_led_code,
                                          .has_level_steps = true,
                                          .longest_string = max_string_size,
                                          .has_settings = true,
                                          .flags = flag_bits::named,
                                          .packs_led_codes = true};
        return words;
    }

    LedMatch match_colour(const Kit& kit, const RgbLevels& colour) const override {
        return match_led_lines(kit, colour);
    }

    /// A press shows the next sixteen.
    void add_slide_show(Design& design, const Kit& /*kit*/) const override {
        constexpr int keys = max_switches;
        const int count = static_cast<int>(design.raw_pages.size());
        if (count <= keys) {
            return;
        }
        for (RawPage& page : design.raw_pages) {
            const int next = ((page.address - 1) / keys + 1) * keys;
            for (int key = 0; key < keys; ++key) {
                page.block.push_back(low_byte(((next < count ? next : 0) + key) % count + 1));
            }
        }
    }

    void store_page(const RawPage& page, Loading& loading) const override {
        if (!page.image.empty() || !page.codes.empty()) {
            constexpr Byte steady_white = 0x77;
            Bytes legend = page.image;
            legend.resize(legend_led_code);
            append(legend, page.codes.empty() ? Bytes{steady_white} : page.codes);
            legend.resize(legend_size);
            loading.store({Slot::Kind::image, page.address}, legend, page.origin);
        }
        if (!page.block.empty()) {
            loading.store({Slot::Kind::block, page.address}, page.block, page.origin);
        }
    }

    void compile(const Design& design, Loading& loading) const override {
        const auto animation_ms = compile_screens(design, loading);
        if (loading.project.whole_memory) {
            clear_unused_pages(design, loading);
        }
        compile_settings(design, animation_ms, loading);
    }

    std::string_view key_to_raw_pages() const override {
        return "# codes: LED code, control code, 3 reserved. block: the address that a press gives "
               "each switch.";
    }

    std::optional<std::string> block_text(int /*address*/, ByteSpan content) const override {
        return to_hex(content, " ");
    }

    std::string settings_text(const KitSettings& settings,
                              std::vector<std::string>& gaps) const override {
        gaps.emplace_back(
            "No command reads a C1603's flags, strings, fonts, timers or brightness, so this "
            "project leaves them alone.");
        if (settings.animates) {
            gaps.emplace_back(
                "Animation was on: for another controller, add animation_ms with its step time.");
        }
        const CommandSpec& power_up = command_named("set power-up addresses");
        // On a bus the id is a comment: two units with one id would both answer.
        return fmt::format(
            "switches = {}\n{}unit_id = 0x{:02X}\nbaud = {}\n"
            "commands = ['{:02X} \"{:02X}\" \"{}\"']  # power-up addresses\n",
            settings.start.size(), settings.on_bus ? "# " : "", settings.unit_id, settings.baud,
            power_up.opcode, power_up.fields.front().min,
            to_hex(with_default_addresses(settings.start)));
    }
};

}  // namespace

const Compiler& compiler() {
    static const C1603Compiler one;
    return one;
}

Bytes string_command(std::string_view name, int owner, ByteSpan text, bool repeat) {
    Bytes counted{low_byte(text.size() | (repeat ? string_repeats : 0))};
    append(counted, text);
    return command_named(name).with({owner, counted});
}

Bytes with_default_addresses(Bytes addresses) {
    while (addresses.size() < max_switches) {
        addresses.push_back(low_byte(addresses.size() + 1));
    }
    return addresses;
}

}  // namespace vkit::c1603
