#pragma once

#include <imgui.h>

#include <string_view>

// The window's own typefaces cover Latin, Greek and Cyrillic. Any other character is borrowed from
// one of the system's fonts, once some text has needed it.
namespace vkit::ui {

enum class Face { body, strong, small, title, mono, small_mono };

/// Replaces all fonts. Call it between frames. `unit` is the pixels in one unit of the design.
void load_fonts(float unit);

/// Notes the characters of `text` that the current font lacks.
void want_glyphs(std::string_view text);
/// Whether load_fonts() should be called again, for characters that have been wanted since.
bool glyphs_wanted();
/// Grows with each load_fonts(), after which text may have another size.
int font_edition();

class FaceScope {
public:
    explicit FaceScope(Face face);
    FaceScope(const FaceScope&) = delete;
    FaceScope& operator=(const FaceScope&) = delete;
    ~FaceScope() { ImGui::PopFont(); }
};

}  // namespace vkit::ui
