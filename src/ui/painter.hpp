#pragma once

#include <functional>
#include <vector>

#include "ui/platform/back_buffer.hpp"
#include "ui/platform/gl_window.hpp"
#include "ui/platform/imgui_compat.hpp"

namespace vkit::ui {

/// Builds frames, which is cheap, and paints only where one differs from what is on the screen.
class Painter {
public:
    Painter(GlWindow& gl_window, std::function<void()> build);

    void feed(const SDL_Event& event) { backend_.feed(event); }
    void set_zoom(int percent);

    /// Builds until two frames in a row are alike: ImGui takes a few to place a popup or move the
    /// focus. `least` is for input whose first effects cannot be seen.
    void settle(int least = 1);
    void paint();
    /// The screen's copy has been lost.
    void invalidate() { painted_.clear(); }

private:
    /// What one ImGui window draws.
    struct Layer {
        std::size_t fingerprint = 0;
        ImVec4 bounds;

        bool operator==(const Layer& other) const { return fingerprint == other.fingerprint; }
    };

    static std::vector<Layer> layers_of(const ImDrawData& frame);
    ImVec4 damage() const;
    void restyle();

    GlWindow& gl_window_;
    ImGuiBackend backend_;
    BackBuffer buffer_;
    std::function<void()> build_;
    float scale_ = 0;
    float density_ = 0;
    std::vector<Layer> built_;
    std::vector<Layer> painted_;
};

}  // namespace vkit::ui
