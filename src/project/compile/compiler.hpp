#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "project/design.hpp"
#include "project/loading.hpp"

namespace vkit {

/// A key of [flags].
struct NamedFlag {
    std::string_view name;
    unsigned bits = 0;
};

/// What a project may say for one family of controllers.
struct Vocabulary {
    int lowest_level = 0;
    int highest_level = 0;
    /// The sizes of a raw address's `block` and `codes`. Without codes, 0.
    std::size_t block_size = 0;
    std::size_t codes_size = 0;
    /// Whether each screen has a timer of its own, and so an end.
    bool has_screen_timers = false;
    /// Whether a press can step the level.
    bool has_level_steps = false;
    /// Of the strings that keys send. Without those, 0.
    std::size_t longest_string = 0;
    /// Whether it has the keys of a SettingsDesign.
    bool has_settings = false;
    std::span<const NamedFlag> flags;
    /// Whether one LED code holds the colours of both blink cycles.
    bool packs_led_codes = false;
    /// Why a block that was read back may be one that no command can write.
    std::string_view why_unwritable;
};

/// Turns a design into one family's commands, and what a kit holds back into a project's words.
class Compiler {
public:
    virtual ~Compiler() = default;

    virtual const Vocabulary& vocabulary() const = 0;
    virtual LedMatch match_colour(const Kit& kit, const RgbLevels& colour) const = 0;

    /// Gives a design of raw pages the blocks that play them.
    virtual void add_slide_show(Design& design, const Kit& kit) const = 0;
    /// Adds the downloads for one address.
    virtual void store_page(const RawPage& page, Loading& loading) const = 0;
    /// Adds the commands and placements for all but the raw pages.
    virtual void compile(const Design& design, Loading& loading) const = 0;

    /// A warning for each way in which what was stored would play otherwise under another firmware
    /// than the first.
    virtual std::vector<Remark> firmware_differences(const Project& /*project*/,
                                                     const DryRun& /*dry run*/) const {
        return {};
    }

    // For a dump.

    /// A comment on what the bytes of the raw addresses mean.
    virtual std::string_view key_to_raw_pages() const = 0;
    /// The value of `block`. Empty if no command can write this content.
    virtual std::optional<std::string> block_text(int address, ByteSpan content) const = 0;
    /// Lines of TOML. Adds a sentence to `gaps` for what they cannot say.
    virtual std::string settings_text(const KitSettings& /*settings*/,
                                      std::vector<std::string>& /*gaps*/) const {
        return "";
    }
};

/// Each folder here defines one, called `compiler`.
using FamilyCompiler = const Compiler&();

/// For a controller that stores pictures.
const Compiler& compiler_of(Controller controller);

}  // namespace vkit
