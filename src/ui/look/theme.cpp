#include "ui/look/theme.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <map>
#include <sstream>
#include <string>
#include <vector>

#include "ui/platform/imgui_compat.hpp"

namespace vkit::ui {
namespace {

struct Typeface {
    const char* file;
    /// ImGui sizes a font by its line height, of which each typeface's letters fill another share.
    float line_height;
};

// In order of preference. ImGui's own font is the last resort.
constexpr std::array regular_faces{Typeface{"Inter-Regular.otf", 1.21F},
                                   Typeface{"Inter-Regular.ttf", 1.21F},
                                   Typeface{"DejaVuSans.ttf", 1.1F}};
constexpr std::array strong_faces{Typeface{"Inter-SemiBold.otf", 1.21F},
                                  Typeface{"Inter-SemiBold.ttf", 1.21F},
                                  Typeface{"DejaVuSans-Bold.ttf", 1.05F}};
constexpr std::array mono_faces{Typeface{"JetBrainsMono-Regular.ttf", 1.32F},
                                Typeface{"DejaVuSansMono.ttf", 1.16F}};

// Latin, Greek and Cyrillic for users' names, then punctuation.
constexpr std::array<ImWchar, 9> glyph_ranges{0x20,  0x17F,  0x370,  0x3FF, 0x400,
                                              0x45F, 0x2010, 0x2027, 0};

float theme_scale = 1;
std::array<ImFont*, 6> theme_fonts{};

/// Every file below the system's font folders, by name.
std::map<std::string, std::string> installed_fonts() {
    namespace fs = std::filesystem;
    const char* variable = std::getenv("XDG_DATA_DIRS");
    std::istringstream folders(std::string(variable == nullptr ? "" : variable) +
                               ":/usr/local/share:/usr/share");
    std::map<std::string, std::string> fonts;
    for (std::string folder; std::getline(folders, folder, ':');) {
        std::error_code error;
        for (fs::recursive_directory_iterator entry(
                 folder + "/fonts", fs::directory_options::skip_permission_denied, error);
             !error && entry != fs::end(entry); entry.increment(error)) {
            if (std::error_code ignored; entry->is_regular_file(ignored)) {
                fonts.emplace(entry->path().filename().string(), entry->path().string());
            }
        }
    }
    return fonts;
}

template <class Faces>
ImFont* load_font(const Faces& faces, float size) {
    static const auto installed = installed_fonts();
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    ImFontConfig config;
    config.OversampleH = size < 24 ? 3 : 1;
    config.RasterizerMultiply = 1.15F;  // thin light strokes fade on a dark ground
    for (const Typeface& face : faces) {
        if (const auto found = installed.find(face.file); found != installed.end()) {
            return atlas.AddFontFromFileTTF(found->second.c_str(),
                                            std::round(size * face.line_height), &config,
                                            glyph_ranges.data());
        }
    }
    config.SizePixels = std::round(size);
    return atlas.AddFontDefault(&config);
}

void set_colours(ImGuiStyle& style) {
    const auto set = [&](ImU32 colour, std::initializer_list<ImGuiCol> roles) {
        for (const ImGuiCol role : roles) {
            style.Colors[role] = ImGui::ColorConvertU32ToFloat4(colour);
        }
    };
    set(0, {ImGuiCol_WindowBg, ImGuiCol_ChildBg, ImGuiCol_ScrollbarBg, ImGuiCol_BorderShadow});
    set(ink::text, {ImGuiCol_Text});
    set(ink::faint,
        {ImGuiCol_TextDisabled, ImGuiCol_ScrollbarGrabActive, ImGuiCol_ScrollbarGrabHovered});
    set(ink::rgb(0x23272E), {ImGuiCol_PopupBg});
    set(ink::well, {ImGuiCol_FrameBg, ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive});
    set(ink::hovered, {ImGuiCol_Border, ImGuiCol_Separator, ImGuiCol_ScrollbarGrab,
                       ImGuiCol_HeaderHovered, ImGuiCol_HeaderActive});
    set(ink::raised, {ImGuiCol_Header});
    set(ink::accent, {ImGuiCol_CheckMark, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive});
    set(ink::faded(ink::accent, 0.35F), {ImGuiCol_TextSelectedBg});
}

}  // namespace

void apply_theme(float scale, float density) {
    theme_scale = scale;
    ImGuiIO& io = ImGui::GetIO();
    io.Fonts->Clear();
    io.FontGlobalScale = 1 / density;
    const float unit = scale * density;
    theme_fonts = {load_font(regular_faces, 14 * unit),    load_font(strong_faces, 14 * unit),
                   load_font(regular_faces, 12.5F * unit), load_font(strong_faces, 17 * unit),
                   load_font(mono_faces, 13 * unit),       load_font(mono_faces, 11.5F * unit)};

    ImGuiStyle& style = ImGui::GetStyle();
    style.WindowPadding = {px(14), px(12)};
    style.FramePadding = {px(10), px(6)};
    style.ItemSpacing = {px(8), px(8)};
    style.ItemInnerSpacing = {px(6), px(4)};
    style.ScrollbarSize = px(11);
    style.GrabMinSize = px(24);
    style.WindowBorderSize = 0;
    style.PopupBorderSize = 1;
    style.FrameRounding = style.GrabRounding = style.ScrollbarRounding = px(6);
    style.PopupRounding = px(8);
    style.DisabledAlpha = 0.4F;
    set_colours(style);
}

float px(float length) {
    return std::round(length * theme_scale);
}

FontScope::FontScope(Font font) {
    push_font(theme_fonts.at(static_cast<std::size_t>(font)));
}

}  // namespace vkit::ui
