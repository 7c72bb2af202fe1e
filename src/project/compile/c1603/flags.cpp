#include "project/compile/c1603/flags.hpp"

namespace vkit::c1603::flag_bits {

unsigned of(const Design& design) {
    const SettingsDesign& options = design.settings;
    unsigned flags = defaults;
    const auto need = [&](bool used, unsigned bits) { flags |= used ? bits : 0; };
    for (const ScreenDesign& screen : design.screens) {
        need(screen.frames.size() > 1, animation);
        need(!screen.strings.press.empty(), screen_press_string);
        need(!screen.strings.release.empty(), screen_release_string);
        need(screen.strings.repeat, repeat);
    }
    for (const auto& [number, strings] : options.switch_strings) {
        need(!strings.press.empty(), switch_press_string);
        need(!strings.release.empty(), switch_release_string);
    }
    need(options.animation_ms.has_value() && design.screens.empty(), animation);
    need(options.pressed_backlight.has_value(), pressed_backlight);
    need(options.host_timeout_ms.has_value(), host_timeout);
    return (flags & ~options.flags_stated) | options.flags;
}

}  // namespace vkit::c1603::flag_bits
