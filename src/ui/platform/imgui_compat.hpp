#pragma once

#include <imgui.h>

#include <string_view>
#include <vector>

struct SDL_Window;
union SDL_Event;

// Everything that differs between Dear ImGui 1.86 and later versions.
namespace vkit::ui {

/// An ImGui context on an SDL window whose OpenGL context is current.
class ImGuiBackend {
public:
    ImGuiBackend(SDL_Window* window, void* gl_context);
    ImGuiBackend(const ImGuiBackend&) = delete;
    ImGuiBackend& operator=(const ImGuiBackend&) = delete;
    ~ImGuiBackend();

    /// Begin a frame after each key or button event: 1.86 has no queue for them.
    void feed(const SDL_Event& event);
    void begin_frame();
    void draw(ImDrawData& frame);
    /// Call it between frames, after the fonts have been replaced.
    void fonts_changed();

private:
    // ImGui polls the mouse, and so loses or misplaces clicks that came during a slow frame.
    ImVec2 pointer_{-FLT_MAX, -FLT_MAX};
    unsigned buttons_ = 0;
};

/// Always pair it with ImGui::EndChild().
void begin_child(const char* id, ImVec2 size, bool padded = false, ImGuiWindowFlags flags = 0);

ImTextureID texture_id(unsigned gl_name);
void push_font(ImFont* font);
/// The characters of UTF-8 text for which the current font has no glyph.
std::vector<ImWchar> characters_lacking(std::string_view text);
bool any_key_down();
/// Gives the keyboard to the next item, whichever window has it now.
void focus_next_item();
/// Whether the pointer has been on the last item for long enough to want a tooltip.
bool item_hovered_a_while();
void close_popups();
/// The names of the current window and those that it lies in, as ImGui joins them.
const char* window_path();

}  // namespace vkit::ui
