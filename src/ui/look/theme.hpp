#pragma once

#include <imgui.h>

#include "ui/look/fonts.hpp"

namespace vkit::ui {

namespace ink {

constexpr ImU32 rgb(unsigned code) {
    return IM_COL32(code >> 16, code >> 8 & 0xFF, code & 0xFF, 0xFF);
}

constexpr ImU32 faded(ImU32 colour, float opacity) {
    return (colour & ~IM_COL32_A_MASK) | static_cast<ImU32>(255 * opacity) << IM_COL32_A_SHIFT;
}

inline constexpr ImU32 well = rgb(0x16181C);
inline constexpr ImU32 surface = rgb(0x1D2026);
inline constexpr ImU32 raised = rgb(0x292D35);
inline constexpr ImU32 hovered = rgb(0x353A45);
inline constexpr ImU32 line = rgb(0x2F343D);

inline constexpr ImU32 text = rgb(0xE4E7EC);
inline constexpr ImU32 muted = rgb(0x9BA3B1);
inline constexpr ImU32 faint = rgb(0x6F7785);

inline constexpr ImU32 accent = rgb(0x6CB2FF);
inline constexpr ImU32 green = rgb(0x6FD69C);
inline constexpr ImU32 violet = rgb(0xC0A4FF);
inline constexpr ImU32 amber = rgb(0xF5C062);
inline constexpr ImU32 red = rgb(0xFF8078);

}  // namespace ink

/// Loads the fonts and sets the style. `scale` enlarges everything; `density` only sharpens it.
void apply_theme(float scale, float density);

/// A length of the design, which is drawn at 96 dpi, in whole units of the window.
float px(float length);

}  // namespace vkit::ui
